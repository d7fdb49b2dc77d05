package org.cohrelay.sim.channel;

import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;

/** The way from one station to another: a gain that may drift, and a delay. */
final class FadingPath {
    private static final int SCATTERERS = 16;

    /** Clarke's model: the coherence time times the widest Doppler shift. */
    private static final double COHERENCE_CYCLES = 0.423;

    private final Complex gain;
    private final double delay;
    private final Complex[] weights;
    private final double[] dopplers;

    /** {@code coherenceSamples}: infinite for a path that stands still. */
    FadingPath(Complex gain, double longestDelay, double coherenceSamples, RandomGenerator random) {
        this.gain = gain;
        delay = longestDelay * random.nextDouble();
        int count = Double.isFinite(coherenceSamples) ? SCATTERERS : 0;
        weights = new Complex[count];
        dopplers = new double[count];
        Complex sum = Complex.ZERO;
        for (int i = 0; i < count; i++) {
            weights[i] = new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5 / count));
            dopplers[i] = COHERENCE_CYCLES / coherenceSamples * Math.cos(random.nextDouble(Math.PI));
            sum = sum.plus(weights[i]);
        }
        // Rayleigh fading about the given power, conditioned on starting at the given gain.
        for (int i = 0; i < count; i++) {
            weights[i] = weights[i].plus(Complex.ONE.minus(sum).times(1.0 / count));
        }
    }

    double delay() {
        return delay;
    }

    Complex gainAt(double time) {
        if (weights.length == 0) {
            return gain;
        }
        Complex fading = Complex.ZERO;
        for (int i = 0; i < weights.length; i++) {
            fading = fading.plus(weights[i].times(Complex.polar(1, 2 * Math.PI * dopplers[i] * time)));
        }
        return gain.times(fading);
    }
}
