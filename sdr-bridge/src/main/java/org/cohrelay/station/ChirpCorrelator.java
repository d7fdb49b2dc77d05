package org.cohrelay.station;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.Correlator;

/**
 * Correlates received samples with one chirp of a beacon. It decimates them for speed, and normalises their power block
 * by block so that bursts of interference weigh no more than noise. Immutable.
 */
final class ChirpCorrelator {
    /** Leaves two samples per symbol: a peak between them loses under 1 dB. */
    private static final int DECIMATION = 4;

    private static final int NORMALISING_BLOCK = 16;

    private final int sweepLength;
    private final int windowLength;
    private final Correlator correlator;

    ChirpCorrelator(Samples sweep, int windowLength) {
        this.sweepLength = sweep.length();
        this.windowLength = windowLength;
        correlator = new Correlator(decimated(sweep, 0, sweepLength, 0), windowLength / DECIMATION, 1);
    }

    int sweepLength() {
        return sweepLength;
    }

    /** The strongest peak in {@code count} samples from {@code from}, with its lag in undecimated samples. */
    Correlation.Peak find(Samples received, int from, int count, double frequency) {
        double tried = correlator.nearestFrequency(frequency * DECIMATION);
        Samples spectrum = correlator.spectrum(normalised(decimated(received, from, count, frequency)));
        Correlation.Peak peak = correlator.correlate(spectrum, tried).peak((windowLength - sweepLength) / DECIMATION);
        return new Correlation.Peak(peak.lag() * DECIMATION, tried / DECIMATION, peak.power(), peak.prominence());
    }

    /** Decimates by a boxcar filter centred on the frequency, which costs 0.3 dB. Stops at the input's end. */
    private static Samples decimated(Samples input, int from, int count, double frequency) {
        Samples taps = Samples.zeros(DECIMATION);
        for (int n = 0; n < DECIMATION; n++) {
            taps.set(n, Complex.polar(1, -2 * Math.PI * frequency * n));
        }
        float[] tap = taps.iq();
        float[] in = input.iq();
        Samples output = Samples.zeros(Math.min(count, input.length() - from) / DECIMATION);
        float[] out = output.iq();
        for (int o = 0, i = 2 * from; o < out.length; o += 2, i += 2 * DECIMATION) {
            float re = 0;
            float im = 0;
            for (int t = 0; t < 2 * DECIMATION; t += 2) {
                re += in[i + t] * tap[t] - in[i + t + 1] * tap[t + 1];
                im += in[i + t] * tap[t + 1] + in[i + t + 1] * tap[t];
            }
            out[o] = re;
            out[o + 1] = im;
        }
        return output;
    }

    /** Scales each short block to unit power, in place. */
    private static Samples normalised(Samples samples) {
        float[] iq = samples.iq();
        for (int block = 0; block < samples.length(); block += NORMALISING_BLOCK) {
            int length = Math.min(NORMALISING_BLOCK, samples.length() - block);
            double energy = samples.energy(block, length);
            float scale = energy > 0 ? (float) Math.sqrt(length / energy) : 0;
            for (int i = 2 * block; i < 2 * (block + length); i++) {
                iq[i] *= scale;
            }
        }
        return samples;
    }
}
