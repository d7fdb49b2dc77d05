package org.cohrelay.phy.acquisition;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/**
 * A pilot's correlation with received samples, kept apart for each short segment of the pilot and each of a few lags.
 * Small changes of time and frequency can then be tried without another pass over the samples.
 */
final class SegmentCorrelations {
    private final int maxLag;
    private final int lags;
    private final double[] re;
    private final double[] im;
    private final double[] receivedEnergy;

    /** The pilot starts at {@code start}, where the carrier's phase is 0. Lags run from -maxLag to maxLag. */
    SegmentCorrelations(Samples received, Samples pilot, int start, double frequency, int segmentLength, int maxLag) {
        this.maxLag = maxLag;
        this.lags = 2 * maxLag + 1;
        int segments = (pilot.length() + segmentLength - 1) / segmentLength;
        re = new double[segments * lags];
        im = new double[segments * lags];
        receivedEnergy = new double[segments];

        Samples mixer = Samples.zeros(segmentLength + 2 * maxLag);
        for (int n = 0; n < mixer.length(); n++) {
            mixer.set(n, Complex.polar(1, -2 * Math.PI * frequency * (n - maxLag)));
        }
        for (int segment = 0; segment < segments; segment++) {
            int from = segment * segmentLength;
            int count = Math.min(segmentLength, pilot.length() - from);
            Samples mixed = received.slice(start + from - maxLag, count + 2 * maxLag);
            receivedEnergy[segment] = mixed.energy(maxLag, count);
            multiply(mixed.iq(), mixer.iq());
            Complex carrier = Complex.polar(1, -2 * Math.PI * frequency * from);
            for (int lag = 0; lag < lags; lag++) {
                Complex sum = dot(mixed.iq(), lag, pilot.iq(), from, count).times(carrier);
                re[segment * lags + lag] = sum.re();
                im[segment * lags + lag] = sum.im();
            }
        }
    }

    double receivedEnergy(int segment) {
        return receivedEnergy[segment];
    }

    /** One segment's correlation at a lag between samples, by Lagrange interpolation. */
    Complex at(int segment, double lag) {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < lags; i++) {
            double numerator = 1;
            double denominator = 1;
            for (int j = 0; j < lags; j++) {
                if (j != i) {
                    numerator *= lag + maxLag - j;
                    denominator *= i - j;
                }
            }
            sumRe += numerator / denominator * re[segment * lags + i];
            sumIm += numerator / denominator * im[segment * lags + i];
        }
        return new Complex(sumRe, sumIm);
    }

    private static void multiply(float[] signal, float[] mixer) {
        for (int i = 0; i < signal.length; i += 2) {
            float inPhase = signal[i];
            signal[i] = inPhase * mixer[i] - signal[i + 1] * mixer[i + 1];
            signal[i + 1] = inPhase * mixer[i + 1] + signal[i + 1] * mixer[i];
        }
    }

    /** Two samples at a time, so that neither sum waits for the other's addition. */
    private static Complex dot(float[] signal, int signalFrom, float[] pilot, int pilotFrom, int count) {
        float evenRe = 0;
        float evenIm = 0;
        float oddRe = 0;
        float oddIm = 0;
        int s = 2 * signalFrom;
        int p = 2 * pilotFrom;
        for (int n = 0; n < count / 2 * 4; n += 4) {
            evenRe += signal[s + n] * pilot[p + n] + signal[s + n + 1] * pilot[p + n + 1];
            evenIm += signal[s + n + 1] * pilot[p + n] - signal[s + n] * pilot[p + n + 1];
            oddRe += signal[s + n + 2] * pilot[p + n + 2] + signal[s + n + 3] * pilot[p + n + 3];
            oddIm += signal[s + n + 3] * pilot[p + n + 2] - signal[s + n + 2] * pilot[p + n + 3];
        }
        if (count % 2 != 0) {
            int n = 2 * (count - 1);
            evenRe += signal[s + n] * pilot[p + n] + signal[s + n + 1] * pilot[p + n + 1];
            evenIm += signal[s + n + 1] * pilot[p + n] - signal[s + n] * pilot[p + n + 1];
        }
        return new Complex(evenRe + oddRe, evenIm + oddIm);
    }
}
