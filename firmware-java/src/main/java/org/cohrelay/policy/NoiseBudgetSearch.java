package org.cohrelay.policy;

import org.cohrelay.policy.NoiseBudgetObjective.Point;

/** Finds the least of the many local minima on a {@link NoiseBudgetObjective}, by branch and bound over its convex pieces. */
final class NoiseBudgetSearch {
    /** Beyond this many pieces, neighbours are searched as one, which keeps the time linear in the nodes. */
    private static final int MOST_PIECES = 1024;

    /** A step away from a kink, so that a slope belongs to the piece being searched. */
    private static final double INSIDE = 1e-9;

    /** Metrics closer than this part are equal, and the search then prefers the quieter relay. */
    private static final double TIE = 1e-12;

    private final NoiseBudgetObjective circle;
    private final double[] kinks;
    private Point best;

    private NoiseBudgetSearch(NoiseBudgetObjective circle, double[] kinks, Point start) {
        this.circle = circle;
        this.kinks = kinks;
        best = start;
    }

    /** The position of the least metric, no further than {@code last}. */
    static double minimum(NoiseBudgetObjective circle, double last) {
        Point start = circle.at(-NoiseBudgetObjective.END);
        Point end = circle.at(last);
        NoiseBudgetSearch search = new NoiseBudgetSearch(circle, circle.kinks(-NoiseBudgetObjective.END, last), start);
        search.consider(end);
        search.between(0, start, search.kinks.length - 1, end);
        return search.best.position();
    }

    private void between(int from, Point left, int to, Point right) {
        if (bound(left, right) >= best.metric() * (1 - TIE)) {
            return;
        }
        if (to - from <= 1 + kinks.length / MOST_PIECES) {
            refine(left.position() + INSIDE, right.position() - INSIDE);
            return;
        }
        int half = (from + to) / 2;
        Point middle = circle.at(kinks[half]);
        consider(middle);
        if (bound(left, middle) <= bound(middle, right)) {
            between(from, left, half, middle);
            between(half, middle, to, right);
        } else {
            between(half, middle, to, right);
            between(from, left, half, middle);
        }
    }

    private static double bound(Point left, Point right) {
        return left.rising() + right.falling();
    }

    private void refine(double low, double high) {
        if (low < high) {
            double position = RootFinder.lastNonPositive(circle::slope, low, high);
            if (position > low && position < high) {
                consider(circle.at(position));
            }
        }
    }

    private void consider(Point point) {
        double margin = point.position() < best.position() ? 1 + TIE : 1 - TIE;
        if (point.metric() < best.metric() * margin) {
            best = point;
        }
    }
}
