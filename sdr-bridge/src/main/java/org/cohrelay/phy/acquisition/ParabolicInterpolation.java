package org.cohrelay.phy.acquisition;

/** Locates a peak between equally spaced values, by the parabola through three of them. */
final class ParabolicInterpolation {
    private ParabolicInterpolation() {}

    /** Where the maximum lies, in steps from the middle value, and at most one step from it. */
    static double vertex(double before, double middle, double after) {
        double curvature = 2 * middle - before - after;
        if (curvature <= 0) {
            return Math.signum(after - before);
        }
        return Math.max(-1, Math.min(1, (after - before) / (2 * curvature)));
    }
}
