package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/** A stretch of a capture, scaled so that floats hold its powers whatever the capture's units. */
final class CaptureWindow {
    /** Below this share of the window's energy, a correlation is the FFT's own rounding. */
    private static final double FLOOR = 1e-11;

    private final long origin;
    private final double scale;
    private final Samples samples;
    private final double[] energyBefore;

    /** {@code origin}: where in the capture it starts. */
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

    static int powerOfTwoFrom(int least) {
        return Integer.highestOneBit(2 * least - 1);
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
     * For each lag, what turns the power of a correlation with a unit-power pilot into the share of the energy there that
     * the pilot explains. Without it a strong neighbour's edge would hide a weak frame.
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
