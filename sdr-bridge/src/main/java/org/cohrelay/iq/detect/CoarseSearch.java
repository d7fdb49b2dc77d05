package org.cohrelay.iq.detect;

import java.util.List;
import java.util.function.IntFunction;

/** A coarse search of a window over time and frequency. Safe for use by several threads. */
sealed interface CoarseSearch permits GridSearch, ChirpSearch {
    /** How many frequencies it tries. */
    int rows();

    /** Gives, for the number of a row, the best candidate in each stretch of {@code cell} lags up to {@code lags}. */
    IntFunction<List<FrameCandidate>> over(CaptureWindow window, int lags, int cell);
}
