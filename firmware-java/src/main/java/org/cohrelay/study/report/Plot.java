package org.cohrelay.study.report;

import java.util.List;

/**
 * One picture, before it is drawn.
 *
 * @param name its file's name, without the ending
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

    /** Series with the same {@code look} have the same colour and mark in every figure. */
    record Series(String label, int look, Stroke stroke, List<Point> points) {}

    /** Figures that belong together, and what to see in them. */
    record Section(String heading, String caption, List<Plot> figures) {}
}
