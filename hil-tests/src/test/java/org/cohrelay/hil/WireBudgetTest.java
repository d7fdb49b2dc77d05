package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WireBudgetTest {
    /** Checks the minimum, since a loaded machine adds polls. The lower bounds are the 16-bit symbols alone. */
    @Test
    void aSettledRoundOfFiftyNodesKeepsToItsBytes(@TempDir Path folder) {
        RoundBytes bytes = RoundBytes.measure("cohrelay+", 11, folder);
        assertThat(bytes.withSounding().getMin()).isBetween(4L * (2 * 512 + 128), 10_000L);
        assertThat(bytes.without().getMin()).isBetween(4L * 128, 3_000L);
    }
}
