package org.cohrelay.study.report;

import java.util.List;

/**
 * The data and labels of one figure.
 *
 * @param name its file's name, without the extension
 * @param xLabel with the unit, as is {@code yLabel}
 */
record Plot(String name, String title, String xLabel, String yLabel, Scale yScale, List<Series> series) {
    enum Scale {
        LINEAR,
        LOGARITHMIC
    }

    Plot(String name, String title, String xLabel, String yLabel, List<Series> series) {
        this(name, title, xLabel, yLabel, Scale.LINEAR, series);
    }

    record Point(double x, double y) {}

    enum Stroke {
        CURVE,
        CURVE_WITH_MARKS,
        /** Wide and translucent, for a curve that may lie on another. */
        BAND,
        GUIDE,
        MARKS
    }

    /** Series with the same {@code styleIndex} have the same colour and mark in every figure. */
    record Series(String label, int styleIndex, Stroke stroke, List<Point> points) {}

    /** Figures that belong together, with their heading and caption. */
    record Section(String heading, String caption, List<Plot> figures) {}
}
