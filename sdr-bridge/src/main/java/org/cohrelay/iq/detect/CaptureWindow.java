package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/** A block of a capture, normalised to a peak of 1 so that its powers fit in floats whatever the capture's units. */
final class CaptureWindow {
    /** Below this fraction of the window's energy, a correlation is the FFT's own rounding. */
    private static final double FLOOR = 1e-11;

    private final long origin;
    private final double scale;
    private final Samples samples;
    private final double[] energyBefore;

    /** {@code origin}: the index of its first sample in the capture. */
    CaptureWindow(long origin, double[] iq) {
        this.origin = origin;
        double peak = 0;
        for (double value : iq) {
            peak = Math.max(peak, Math.abs(value));
        }
        scale = peak;
        samples = Samples.zeros(iq.length / 2);
        energyBefore = new double[samples.length() + 1];
        for (int n = 0; peak > 0 && n < samples.length(); n++) {
            samples.set(n, new Complex(iq[2 * n] / peak, iq[2 * n + 1] / peak));
            energyBefore[n + 1] = energyBefore[n] + samples.energy(n, 1);
        }
    }

    static int ceilPowerOfTwo(int minimum) {
        return Integer.highestOneBit(2 * minimum - 1);
    }

    long origin() {
        return origin;
    }

    /** What {@link #samples} was divided by: 0 for silence. */
    double scale() {
        return scale;
    }

    Samples samples() {
        return samples;
    }

    /**
     * For each lag, the factor that turns the correlation power of a unit-power pilot into the fraction of the local
     * energy that the pilot explains. Without it a strong neighbour's edge would hide a weak frame.
     */
    float[] normalisers(int pilotLength) {
        int end = samples.length();
        float[] byLag = new float[end];
        for (int lag = 0; lag + pilotLength <= end; lag++) {
            double energy = energyBefore[lag + pilotLength] - energyBefore[lag] + FLOOR * energyBefore[end];
            byLag[lag] = (float) (1 / (pilotLength * energy));
        }
        return byLag;
    }
}
