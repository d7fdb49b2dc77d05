package org.cohrelay.policy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.model.Channels;

/**
 * Random hard inputs, from a seed: dead links, one node, equal gains, gains up to 160 dB apart, tiny budgets and
 * extreme settings.
 */
record HardCase(Channels channels, PolicySettings settings) {
    static HardCase draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = (int) pick(random, 1, 2, 3, 5, 10, 50, 200);
        double centreDb = random.nextDouble(-40, 80);
        double spreadDb = pick(random, 0, 10, 40, 120, 160);
        double deadFraction = pick(random, 0, 0, 0.2, 0.7);
        // Few distinct levels make ties, as whole-dB surveys do.
        boolean coarse = random.nextBoolean();
        Supplier<Complex> gain = () -> {
            double offset = coarse ? pick(random, -0.5, 0, 0.5) : random.nextDouble(-0.5, 0.5);
            return random.nextDouble() < deadFraction
                    ? Complex.ZERO
                    : Complex.polar(Decibels.toAmplitude(centreDb + spreadDb * offset), random.nextDouble(2 * Math.PI));
        };
        Complex[] toSink = new Complex[nodes];
        Complex[] toRelay = new Complex[nodes];
        Arrays.setAll(toSink, k -> gain.get());
        Arrays.setAll(toRelay, k -> gain.get());
        return new HardCase(Channels.of(toSink, toRelay, gain.get()), settings(random));
    }

    private static PolicySettings settings(SplittableRandom random) {
        double maxPowerMw = Decibels.toPower(random.nextDouble(-30, 30));
        PolicySettings settings = PolicySettings.defaults()
                .withShare(pick(random, 0, 0.3, 0.3, 1, random.nextDouble()))
                .withGamma(pick(random, 1, 1, 0.01, 100))
                .withTheta(pick(random, 0.5, 0.5, 0, 1, random.nextDouble()))
                .withMaxPowerMw(maxPowerMw)
                .withRelayMaxPowerMw(Decibels.toPower(random.nextDouble(-40, 40)))
                .withEnforceRelayLimit(random.nextBoolean());
        double budgetDb = pick(random, 0, random.nextDouble(-20, 3), random.nextDouble(-120, 0));
        return random.nextInt(3) == 0
                ? settings
                : settings.withNodePowerBudgetMw(maxPowerMw * Decibels.toPower(budgetDb));
    }

    private static double pick(SplittableRandom random, double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
