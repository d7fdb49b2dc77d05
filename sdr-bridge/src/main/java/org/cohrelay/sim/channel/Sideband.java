package org.cohrelay.sim.channel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;

/**
 * A narrowband part of a burst, shifted to zero frequency so that it can be interpolated cheaply. That is accurate for
 * a part up to 140 kHz wide, and attenuates what lies further out.
 */
final class Sideband {
    private final double centre;
    private final Samples baseband;

    /** The baseband's I and Q in separate arrays, made on first use and shared by all receivers. */
    private float[] re = {};

    private float[] im = {};

    /**
     * Applies the sender's carrier to its samples.
     *
     * @param radians the samples' mean frequency, in radians per sample
     * @param carrierPhase the sender's phase in radians at each sample, without its oscillator's fixed error
     */
    Sideband(Samples samples, double radians, IntToDoubleFunction carrierPhase) {
        centre = radians / (2 * Math.PI);
        baseband = Resampler.rotated(samples, n -> carrierPhase.applyAsDouble(n) - radians * n);
    }

    /** The frequency that the baseband was shifted from, in cycles per sample of the sender. */
    double centre() {
        return centre;
    }

    Samples baseband() {
        return baseband;
    }

    /** Copies baseband samples to the start of two arrays, with zeros for positions outside the burst. */
    void copy(int from, int count, float[] toRe, float[] toIm) {
        if (re.length != baseband.length()) {
            deinterleave();
        }
        int first = Math.max(from, 0);
        int available = Math.min(from + count, re.length) - first;
        if (available < count) {
            Arrays.fill(toRe, 0, count, 0);
            Arrays.fill(toIm, 0, count, 0);
        }
        if (available > 0) {
            System.arraycopy(re, first, toRe, first - from, available);
            System.arraycopy(im, first, toIm, first - from, available);
        }
    }

    private void deinterleave() {
        float[] iq = baseband.iq();
        re = new float[baseband.length()];
        im = new float[baseband.length()];
        for (int n = 0; n < re.length; n++) {
            re[n] = iq[2 * n];
            im[n] = iq[2 * n + 1];
        }
    }
}
