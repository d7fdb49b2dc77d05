package org.cohrelay.control;

import org.cohrelay.radio.FrameConfig;

/**
 * Finds the shortest turnaround that all stations can keep, since the lock's error grows with its cube. Soundings try
 * double the last turnaround that was too short, and then bisect. Aggregations use the shortest that is known to work.
 */
final class TurnaroundSearch {
    private static final int BELOW_MINIMUM = FrameConfig.MIN_TURNAROUND_MS - 1;
    private static final int UNKNOWN = 0;

    /** A turnaround that has worked is given up only if stations are late twice within this many exchanges. */
    private static final int LATE_WINDOW = 10;

    /** After this many exchanges in time a shorter turnaround is tried again, in case the lateness was passing. */
    private static final int RETRY_AFTER = 1000;

    private int tooShort = BELOW_MINIMUM;
    private int works = UNKNOWN;
    private int sinceLate = LATE_WINDOW;

    int forSounding() {
        if (works == UNKNOWN) {
            return tooShort == BELOW_MINIMUM
                    ? FrameConfig.MIN_TURNAROUND_MS
                    : Math.min(FrameConfig.MAX_WAIT_MS, 2 * tooShort);
        }
        return works - tooShort > Math.max(1, works / 8) ? (works + tooShort) / 2 : works;
    }

    int forAggregation() {
        return works == UNKNOWN ? forSounding() : works;
    }

    void inTime(int turnaroundMs) {
        works = turnaroundMs;
        if (tooShort >= turnaroundMs || ++sinceLate % RETRY_AFTER == 0) {
            tooShort = BELOW_MINIMUM;
        }
    }

    void late(int turnaroundMs) {
        if (turnaroundMs == works) {
            boolean recurs = sinceLate < LATE_WINDOW;
            sinceLate = 0;
            if (!recurs) {
                return;
            }
            works = UNKNOWN;
            sinceLate = LATE_WINDOW;
        }
        // If even the longest fails the cause is another, and the search starts afresh for when it has gone.
        tooShort = turnaroundMs >= FrameConfig.MAX_WAIT_MS ? BELOW_MINIMUM : turnaroundMs;
    }
}
