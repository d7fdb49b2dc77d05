package org.cohrelay.study.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cohrelay.base.FailureException;
import org.cohrelay.study.report.Plot.Point;
import org.cohrelay.study.report.Plot.Series;
import org.cohrelay.study.report.Plot.Stroke;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a {@link Plot} as a PNG, with XChart. */
final class PlotRenderer {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 420;
    private static final int PIXELS_PER_POINT = 2;
    private static final int BAND_OPACITY = 0x78;

    /**
     * Okabe and Ito's palette, which readers with any common colour blindness can tell apart, then four of Tol's muted
     * colours for plug-ins.
     */
    private static final int[] COLOURS = {
        0x444444, 0x56b4e9, 0x0072b2, 0xe69f00, 0xd55e00, 0x009e73, 0xcc79a7, 0xb0a800, 0x882255, 0x332288, 0x117733,
        0xaa4499
    };

    private static final List<Marker> MARKS = List.of(
            SeriesMarkers.SQUARE,
            SeriesMarkers.CIRCLE,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_DOWN,
            SeriesMarkers.CIRCLE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.CROSS,
            SeriesMarkers.PLUS);

    private PlotRenderer() {}

    /** Fails now, and not after the trials, on a Java that cannot draw text. */
    static void requireFonts() {
        System.setProperty("java.awt.headless", "true");
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 0);
        } catch (LinkageError | InternalError | RuntimeException missing) {
            throw new FailureException(
                    "this Java cannot draw the figures' text",
                    "Install what it needs (apt install libharfbuzz0b fontconfig fonts-dejavu-core), or leave out --out",
                    missing);
        }
    }

    static byte[] png(Plot figure) throws IOException {
        BufferedImage image =
                new BufferedImage(WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        chart(figure).paint(canvas, WIDTH, HEIGHT);
        canvas.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }

    private static XYChart chart(Plot figure) {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(figure.title());
        chart.setXAxisTitle(figure.xLabel());
        chart.setYAxisTitle(figure.yLabel());
        style(chart.getStyler());
        boolean logarithmic = figure.yScale() == Plot.Scale.LOGARITHMIC;
        chart.getStyler().setYAxisMin(0.0);
        if (logarithmic) {
            spanWholeDecades(chart.getStyler(), figure);
        }
        for (Series series : figure.series()) {
            List<Point> points = series.points().stream()
                    .filter(point -> point.y() > 0 || !logarithmic)
                    .toList();
            if (!points.isEmpty()) {
                double[] xs = points.stream().mapToDouble(Point::x).toArray();
                double[] ys = points.stream().mapToDouble(Point::y).toArray();
                style(chart.addSeries(series.label(), xs, ys), series);
            }
        }
        return chart;
    }

    /** XChart labels only the powers of ten, so a narrower axis could be left with one number or none. */
    private static void spanWholeDecades(XYStyler styler, Plot figure) {
        DoubleSummaryStatistics decades = figure.series().stream()
                .flatMap(series -> series.points().stream())
                .filter(point -> point.y() > 0)
                .mapToDouble(point -> Math.log10(point.y()))
                .summaryStatistics();
        styler.setYAxisLogarithmic(true);
        styler.setYAxisMin(Math.pow(10, Math.floor(decades.getMin())));
        styler.setYAxisMax(Math.pow(10, Math.floor(decades.getMax()) + 1));
    }

    private static void style(XYStyler styler) {
        Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartTitleFont(text.deriveFont(Font.BOLD, 15));
        styler.setAxisTitleFont(text);
        styler.setAxisTickLabelsFont(text);
        styler.setLegendFont(text);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setPlotGridLinesColor(new Color(0xe4e4e4));
        styler.setPlotGridLinesStroke(new BasicStroke(1));
        styler.setMarkerSize(9);
        // Not a formatting function: with one, XChart puts linear ticks on a logarithmic axis.
        styler.setDecimalPattern("0.############");
        styler.setLocale(Locale.ROOT);
    }

    private static void style(XYSeries drawn, Series series) {
        Color colour = new Color(COLOURS[series.styleIndex() % COLOURS.length]);
        boolean marked = series.stroke() == Stroke.MARKS || series.stroke() == Stroke.CURVE_WITH_MARKS;
        drawn.setLineColor(
                series.stroke() == Stroke.BAND
                        ? new Color(BAND_OPACITY << 24 | (colour.getRGB() & 0xffffff), true)
                        : colour);
        drawn.setMarkerColor(colour);
        drawn.setMarker(marked ? MARKS.get(series.styleIndex() % MARKS.size()) : SeriesMarkers.NONE);
        drawn.setLineStyle(
                switch (series.stroke()) {
                    case CURVE, CURVE_WITH_MARKS -> new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
                    case BAND -> new BasicStroke(6, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
                    case GUIDE ->
                        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 3}, 0);
                    case MARKS -> SeriesLines.NONE;
                });
    }
}
