package org.cohrelay.control;

/**
 * Decides when the estimates are stale. The interval halves whenever the error leaves the prediction and then creeps
 * back, so that drifting channels come to be sounded before they spoil a round.
 */
final class SoundingSchedule {
    /** A running mean of measured over predicted MSE above this is a change too small for one round to show. */
    private static final double CREEP_LIMIT = 1.25;

    private static final double CREEP_WEIGHT = 0.35;

    private final int longestInterval;
    private double interval;
    private int age;
    private double ratio = 1;
    private boolean demanded = true;

    SoundingSchedule(int longestInterval) {
        this.longestInterval = longestInterval;
        interval = longestInterval;
    }

    boolean isDue() {
        return demanded || age >= (int) interval;
    }

    void demand() {
        demanded = true;
    }

    void sounded() {
        if (!demanded) {
            interval = Math.min(longestInterval, interval * 1.25);
        }
        demanded = false;
        age = 0;
        ratio = 1;
    }

    /** {@code explained}: a missing station or a changed beacon accounts for any error, so it is no sign of drift. */
    void endRound(double measuredOverPredicted, boolean spoiled, boolean explained) {
        age++;
        ratio += CREEP_WEIGHT * (measuredOverPredicted - ratio);
        if (spoiled || ratio > CREEP_LIMIT) {
            demanded = true;
            if (!explained && ratio > 1) {
                interval = Math.max(1, interval / 2);
            }
        }
    }
}
