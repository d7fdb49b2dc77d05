package org.cohrelay.sim.channel;

import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;

/**
 * Flat fading by Clarke's model, as a sum of sinusoids: a factor on a link's gain, with unit mean power. Times are in
 * samples. Immutable.
 */
final class Fading {
    static final Fading NONE = new Fading(1, new Complex[0], new double[0]);

    private static final int SCATTERERS = 16;

    /** The coherence time times the maximum Doppler shift, by the usual rule of thumb. */
    private static final double COHERENCE_CYCLES = 0.423;

    private final double steady;
    private final Complex[] weights;

    /** In cycles per sample. */
    private final double[] dopplers;

    private Fading(double steady, Complex[] weights, double[] dopplers) {
        this.steady = steady;
        this.weights = weights;
        this.dopplers = dopplers;
    }

    /** Rayleigh fading, conditioned on a factor of exactly 1 at time zero. */
    static Fading rayleigh(double coherenceSamples, RandomGenerator random) {
        Complex[] weights = new Complex[SCATTERERS];
        double[] dopplers = new double[SCATTERERS];
        Complex sum = Complex.ZERO;
        for (int i = 0; i < SCATTERERS; i++) {
            weights[i] = new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5 / SCATTERERS));
            dopplers[i] = COHERENCE_CYCLES / coherenceSamples * Math.cos(random.nextDouble(Math.PI));
            sum = sum.plus(weights[i]);
        }
        for (int i = 0; i < SCATTERERS; i++) {
            weights[i] = weights[i].plus(Complex.ONE.minus(sum).times(1.0 / SCATTERERS));
        }
        return new Fading(0, weights, dopplers);
    }

    /**
     * Rician fading, stationary from time zero. The scatterers are equally strong, and evenly spaced in angle of
     * arrival, so every single link has the given K and coherence time, and not just the average link.
     */
    static Fading rician(double factorDb, double coherenceSamples, RandomGenerator random) {
        double firstAngle = random.nextDouble();
        double scattered = 1 / (1 + Decibels.toPower(factorDb));
        Complex[] weights = new Complex[SCATTERERS];
        double[] dopplers = new double[SCATTERERS];
        for (int i = 0; i < SCATTERERS; i++) {
            weights[i] = Complex.polar(Math.sqrt(scattered / SCATTERERS), random.nextDouble(2 * Math.PI));
            double angle = Math.PI * (i + firstAngle) / SCATTERERS;
            dopplers[i] = COHERENCE_CYCLES / coherenceSamples * Math.cos(angle);
        }
        return new Fading(Math.sqrt(1 - scattered), weights, dopplers);
    }

    boolean varies() {
        return weights.length > 0;
    }

    /** In cycles per sample. */
    double maxDoppler() {
        double max = 0;
        for (double doppler : dopplers) {
            max = Math.max(max, Math.abs(doppler));
        }
        return max;
    }

    Complex at(double time) {
        Complex factor = Complex.real(steady);
        for (int i = 0; i < weights.length; i++) {
            factor = factor.plus(weights[i].times(Complex.polar(1, 2 * Math.PI * dopplers[i] * time)));
        }
        return factor;
    }
}
