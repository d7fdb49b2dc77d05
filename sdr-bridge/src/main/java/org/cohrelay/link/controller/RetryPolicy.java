package org.cohrelay.link.controller;

import java.util.List;

/** How often a request is sent before its station is given up. */
final class RetryPolicy {
    /**
     * The wait after each, in multiples of the line's timeout: short at first, as bit errors are the usual cause, and
     * then long enough for a station that is short of processor time.
     */
    static final List<Integer> PATIENCE = List.of(1, 1, 1, 2, 4, 8, 16, 16);

    private RetryPolicy() {}
}
