package org.cohrelay.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TrendEstimateTest {
    /** With no walk and no prior, the filter is the least-squares line, whose variances are in any textbook. */
    @Test
    void withoutAWalkItFitsALine() {
        int count = 20;
        TrendEstimate estimate = new TrendEstimate(0, 0, 1e6, 0, 1e6);
        for (int n = 0; n < count; n++) {
            estimate = estimate.after(n == 0 ? 0 : 1, 0);
            estimate = estimate.corrected(3 + 0.5 * n - estimate.level(), 1);
        }
        assertThat(estimate.level()).isCloseTo(3 + 0.5 * (count - 1), within(1e-5));
        assertThat(estimate.rate()).isCloseTo(0.5, within(1e-6));
        assertThat(estimate.rateVariance()).isCloseTo(12.0 / (count * (count * count - 1)), withinPercentage(0.01));
        assertThat(estimate.levelVariance())
                .isCloseTo((4.0 * count - 2) / (count * (count + 1)), withinPercentage(0.01));
    }

    @Test
    void aLineThroughAWalkErrsAsSimulated() {
        Random random = new Random(1);
        int fitted = 100;
        int ahead = 50;
        int trials = 4000;
        double squares = 0;
        for (int trial = 0; trial < trials; trial++) {
            double level = 0;
            double rate = 0;
            double sum = 0;
            double moment = 0;
            for (int n = 0; n < fitted + ahead; n++) {
                rate += random.nextGaussian();
                level += rate;
                sum += n < fitted ? level : 0;
                moment += n < fitted ? level * (n - (fitted - 1) / 2.0) : 0;
            }
            double slope = 12 * moment / (fitted * (fitted * fitted - 1.0));
            squares += Math.pow(sum / fitted + slope * (fitted + ahead - 1 - (fitted - 1) / 2.0) - level, 2) / trials;
        }
        assertThat(TrendEstimate.afterLineFit(fitted, 1, 0).after(ahead, 1).levelVariance())
                .isCloseTo(squares, withinPercentage(7));
    }
}
