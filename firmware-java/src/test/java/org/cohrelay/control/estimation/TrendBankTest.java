package org.cohrelay.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten links' phases, measured with a noise of 0.03 rad and a common wander of 0.1 rad. */
class TrendBankTest {
    private static final int LINKS = 10;
    private static final double NOISE = 0.03;

    private final TrendBank bank = new TrendBank(true, 1e-3);
    private final Random random = new Random(1);

    @Test
    void constantPhasesAreAveragedAndStayGoodForAnHour() {
        for (int n = 0; n < 30; n++) {
            measure(0.07 * n, link -> link);
        }

        assertThat(rmsError(3600, link -> link)).isLessThan(NOISE / 2);
        assertThat(Math.sqrt(bank.meanScatter())).isCloseTo(NOISE, withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.5, 3})
    void steadyRotationIsPredictedASecondAhead(double maxHz) {
        IntToDoubleFunction rate = link -> 2 * Math.PI * maxHz * (2.0 * link / (LINKS - 1) - 1);
        double seconds = 0;
        for (int n = 0; n < 25; n++) {
            seconds += n < 6 ? 0.07 : 1;
            double now = seconds;
            measure(now, link -> link + rate.applyAsDouble(link) * now);
        }
        double next = seconds + 1;

        assertThat(rmsError(next, link -> link + rate.applyAsDouble(link) * next))
                .isLessThan(1.5 * NOISE);
    }

    @Test
    void aStepInOneLinkIsFollowedAtOnce() {
        for (int n = 0; n < 20; n++) {
            measure(0.07 * n, link -> 0);
        }
        measure(1.4, link -> link == 3 ? 2 : 0);

        assertThat(rmsError(1.47, link -> link == 3 ? 2 : 0)).isLessThan(1.5 * NOISE);
    }

    private void measure(double seconds, IntToDoubleFunction phase) {
        double common = 0.1 * random.nextGaussian();
        bank.update(
                seconds,
                IntStream.range(0, LINKS)
                        .mapToObj(link -> new TrendModel.Measurement(
                                "n" + link,
                                Math.IEEEremainder(
                                        phase.applyAsDouble(link) + common + NOISE * random.nextGaussian(),
                                        2 * Math.PI),
                                1e-6))
                        .toList(),
                1);
    }

    /** Of the predicted phases, less their common error, which the sink takes out. */
    private double rmsError(double seconds, IntToDoubleFunction phase) {
        List<Complex> errors = IntStream.range(0, LINKS)
                .mapToObj(link -> Complex.polar(
                        1,
                        bank.predict("n" + link, new Horizon(seconds, OptionalDouble.empty()), 0, 1)
                                        .value()
                                - phase.applyAsDouble(link)))
                .toList();
        Complex common = errors.stream().reduce(Complex.ZERO, Complex::plus);
        return Math.sqrt(errors.stream()
                .mapToDouble(error -> Math.pow(error.times(common.conjugate()).phase(), 2))
                .average()
                .orElseThrow());
    }
}
