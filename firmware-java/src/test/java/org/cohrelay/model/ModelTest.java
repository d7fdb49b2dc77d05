package org.cohrelay.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.Stream;
import org.cohrelay.base.Complex;
import org.junit.jupiter.api.Test;

class ModelTest {
    private final Random random = new Random(1);

    @Test
    void agreesWithSendingRandomSymbolsThroughBothSlots() {
        Channels channels = Channels.of(gaussians(3), gaussians(3), gaussian());
        Allocation factors = Allocation.of(gaussian(), gaussian(), gaussian(), gaussians(3), gaussians(3));
        int symbols = 100_000;
        double squaredError = 0;
        double nodeEnergy = 0;
        double relayEnergy = 0;
        for (int i = 0; i < symbols; i++) {
            Complex atRelay = gaussian();
            Complex atSink1 = gaussian();
            Complex atSink2 = gaussian();
            Complex sum = Complex.ZERO;
            for (int k = 0; k < 3; k++) {
                Complex reading = gaussian();
                Complex first = reading.times(factors.slot1(k));
                Complex second = reading.times(factors.slot2(k));
                atRelay = atRelay.plus(first.times(channels.toRelay(k)));
                atSink1 = atSink1.plus(first.times(channels.toSink(k)));
                atSink2 = atSink2.plus(second.times(channels.toSink(k)));
                sum = sum.plus(reading);
                nodeEnergy += first.power() + second.power();
            }
            Complex forwarded = atRelay.times(factors.relayGain());
            atSink2 = atSink2.plus(forwarded.times(channels.relayToSink()));
            Complex estimate = atSink1.times(factors.sinkSlot1()).plus(atSink2.times(factors.sinkSlot2()));
            squaredError += estimate.minus(sum).power();
            relayEnergy += forwarded.power();
        }
        Performance performance = Model.evaluate(channels, factors);
        assertThat(performance.mse()).isCloseTo(squaredError / symbols, withinPercentage(1.5));
        assertThat(performance.nodePowerMw()).isCloseTo(nodeEnergy / symbols / 3, withinPercentage(1.5));
        assertThat(performance.relayPowerMw()).isCloseTo(relayEnergy / symbols, withinPercentage(1.5));
    }

    @Test
    void aRelayThatTheSinkCannotHearIsNoPath() {
        Complex[] none = {Complex.ZERO};
        Complex[] one = {Complex.ONE};
        assertThat(Channels.of(none, one, Complex.ZERO).isReachable(0)).isFalse();
        assertThat(Channels.of(none, one, Complex.ONE).isReachable(0)).isTrue();
    }

    @Test
    void refusesGainsAndFactorsThatDoNotFit() {
        Channels two = Channels.of(gaussians(2), gaussians(2), Complex.ONE);
        Allocation three = Allocation.of(Complex.ZERO, Complex.ONE, Complex.ZERO, gaussians(3), gaussians(3));
        assertThatIllegalArgumentException().isThrownBy(() -> Model.evaluate(two, three));
        assertThatIllegalArgumentException().isThrownBy(() -> Channels.of(gaussians(0), gaussians(0), Complex.ONE));
        assertThatIllegalArgumentException().isThrownBy(() -> Channels.of(gaussians(1), gaussians(2), Complex.ONE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Channels.of(gaussians(1), gaussians(1), Complex.real(Double.NaN)));
    }

    private Complex gaussian() {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5));
    }

    private Complex[] gaussians(int count) {
        return Stream.generate(this::gaussian).limit(count).toArray(Complex[]::new);
    }
}
