package org.cohrelay.link.controller;

import java.util.List;

/** The retry budget of a request: how often it is sent before its station counts as absent. */
final class RetryPolicy {
    /**
     * The wait after each attempt, in multiples of the line's timeout: short at first, as bit errors are the usual
     * cause, and then long enough for a station that is short of processor time.
     */
    static final List<Integer> TIMEOUT_FACTORS = List.of(1, 1, 1, 2, 4, 8, 16, 16);

    private RetryPolicy() {}
}
