package org.cohrelay.policy;

import org.cohrelay.policy.NoiseBudgetObjective.Point;

/** Finds the global minimum of a {@link NoiseBudgetObjective}, by branch and bound over its convex pieces. */
final class NoiseBudgetSearch {
    /** Beyond this many pieces, neighbours are searched as one, which keeps the time linear in the nodes. */
    private static final int MAX_PIECES = 1024;

    /** A step away from a kink, so that a slope belongs to the piece being searched. */
    private static final double KINK_OFFSET = 1e-9;

    /** Metrics within this relative difference tie, and the one with less relay power wins. */
    private static final double TIE_TOLERANCE = 1e-12;

    private final NoiseBudgetObjective objective;
    private final double[] kinks;
    private Point best;

    private NoiseBudgetSearch(NoiseBudgetObjective objective, double[] kinks, Point start) {
        this.objective = objective;
        this.kinks = kinks;
        best = start;
    }

    /** The position of the minimum, at or below {@code last}. */
    static double minimum(NoiseBudgetObjective objective, double last) {
        Point start = objective.at(-NoiseBudgetObjective.END);
        Point end = objective.at(last);
        NoiseBudgetSearch search =
                new NoiseBudgetSearch(objective, objective.kinks(-NoiseBudgetObjective.END, last), start);
        search.consider(end);
        search.between(0, start, search.kinks.length - 1, end);
        return search.best.position();
    }

    private void between(int from, Point left, int to, Point right) {
        if (bound(left, right) >= best.metric() * (1 - TIE_TOLERANCE)) {
            return;
        }
        if (to - from <= 1 + kinks.length / MAX_PIECES) {
            refine(left.position() + KINK_OFFSET, right.position() - KINK_OFFSET);
            return;
        }
        int half = (from + to) / 2;
        Point middle = objective.at(kinks[half]);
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
            double position = RootFinder.lastNonPositive(objective::slope, low, high);
            if (position > low && position < high) {
                consider(objective.at(position));
            }
        }
    }

    private void consider(Point point) {
        double margin = point.position() < best.position() ? 1 + TIE_TOLERANCE : 1 - TIE_TOLERANCE;
        if (point.metric() < best.metric() * margin) {
            best = point;
        }
    }
}
