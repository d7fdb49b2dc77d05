package org.cohrelay.sim.channel;

import java.util.random.RandomGenerator;
import org.cohrelay.phy.waveform.Band;

/** A reference oscillator: a fixed error, and the phase that a random walk of its frequency adds up to. */
final class Oscillator {
    private static final int KNOT_SAMPLES = 500;
    private static final double KNOT_SECONDS = (double) KNOT_SAMPLES / Band.SAMPLE_RATE_HZ;

    /** Longer than any exchange, within which stations ask for times out of order. */
    private static final int KEPT_KNOTS = 4096;

    private final double error;
    private final double walkHz;
    private final RandomGenerator random;
    private final double[] phases = new double[KEPT_KNOTS];
    private long lastKnot;
    private double phase;
    private double frequencyHz;

    Oscillator(Impairments impairments, RandomGenerator random) {
        this.random = random;
        error = impairments.ppm() * 1e-6 * random.nextDouble(-1, 1);
        walkHz = impairments.walkHz();
    }

    /** The rate of this oscillator over the true one, less 1. */
    double error() {
        return error;
    }

    /** In radians at the carrier. */
    double walkAt(double time) {
        if (walkHz == 0) {
            return 0;
        }
        double position = Math.max(0, time) / KNOT_SAMPLES;
        long knot = (long) position;
        long idle = knot + 1 - lastKnot - KEPT_KNOTS;
        if (idle > 0) {
            step(idle);
        }
        while (lastKnot <= knot) {
            step(1);
        }
        double before = phases[(int) (knot % KEPT_KNOTS)];
        return before + (phases[(int) ((knot + 1) % KEPT_KNOTS)] - before) * (position - knot);
    }

    /** Exact for any length: a Wiener process and its integral are jointly Gaussian. */
    private void step(long knots) {
        double seconds = knots * KNOT_SECONDS;
        double spreadHz = walkHz * Math.sqrt(seconds);
        double changeHz = spreadHz * random.nextGaussian();
        double meanHz = frequencyHz + changeHz / 2 + spreadHz / Math.sqrt(12) * random.nextGaussian();
        phase += 2 * Math.PI * meanHz * seconds;
        frequencyHz += changeHz;
        lastKnot += knots;
        phases[(int) (lastKnot % KEPT_KNOTS)] = phase;
    }
}
