package org.cohrelay.iq.detect;

import java.util.List;
import java.util.function.IntFunction;

/** A coarse search of a window over time and frequency. Safe for use by several threads. */
sealed interface CoarseSearch permits GridSearch, ChirpSearch {
    /** How many frequencies it tries. */
    int rows();

    /**
     * Returns a function from a trial frequency's index to the best candidate in each block of {@code cell} lags up to
     * {@code lags}.
     */
    IntFunction<List<FrameCandidate>> over(CaptureWindow window, int lags, int cell);
}
