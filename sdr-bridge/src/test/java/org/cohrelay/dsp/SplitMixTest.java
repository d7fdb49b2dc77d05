package org.cohrelay.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMixTest {
    @Test
    void matchesTheJdksSplittableRandom() {
        SplittableRandom reference = new SplittableRandom(1234567);

        for (int index = 0; index < 5; index++) {
            assertThat(SplitMix.at(1234567, index)).isEqualTo(reference.nextLong());
        }
    }
}
