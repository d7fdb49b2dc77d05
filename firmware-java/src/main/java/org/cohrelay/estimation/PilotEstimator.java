package org.cohrelay.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;
import org.cohrelay.waveform.Band;
import org.cohrelay.waveform.Pilots;

/**
 * Separates the pilots that one receiver heard at once. One FFT takes the sequence out and a second shows each sender
 * as a peak at its own shift. A sender that is early or late by part of a symbol leaks into its neighbours, so the
 * peaks are then fitted together, each to what the others leave over.
 */
public final class PilotEstimator {
    private static final int BINS = Pilots.LENGTH;
    private static final int BLOCK = BINS * Band.SAMPLES_PER_SYMBOL;
    private static final int PROFILE_STEP = 2;
    private static final int MOST_PASSES = 8;

    /** A peak must stand this far above the noise of its own estimate before its delay means anything. */
    private static final double LEAST_SIGNIFICANCE = 14;

    /** The mean square frequency of the band, in radians a sample: it turns an error of delay into one of gain. */
    public static final double DELAY_SENSITIVITY = Math.pow(2 * Math.PI / Band.SAMPLES_PER_SYMBOL, 2) / 12;

    private static final Samples SEQUENCE_SPECTRUM = Fft.forward(Pilots.shifted(0));

    /** {@code mostDelay}: how early or late it may be, in samples. */
    public record Sender(int shift, double mostDelay) {}

    /** {@code delay}: in samples; empty when the pilot is too weak to show it. */
    public record Arrival(Complex amplitude, OptionalDouble delay) {}

    /**
     * What one block of pilots showed.
     *
     * @param arrivals in the order of the senders
     * @param residualPower for each symbol, from the shifts that no sender used: noise, interference and phase noise
     */
    public record Estimate(List<Arrival> arrivals, double residualPower) {
        /** The variance of each amplitude, which is also its Cramér-Rao bound. */
        public double variance() {
            return residualPower / BINS;
        }
    }

    /** The channel's response that no sender explains yet, from the lowest frequency up. */
    private final double[] re = new double[BINS];

    private final double[] im = new double[BINS];

    private PilotEstimator() {}

    public static Estimate estimate(Samples symbols, List<Sender> senders) {
        return new PilotEstimator().fit(symbols, senders);
    }

    private Estimate fit(Samples symbols, List<Sender> senders) {
        Samples response = Fft.forward(symbols.slice(0, BINS));
        for (int bin = 0; bin < BINS; bin++) {
            Complex value = response.get(bin)
                    .times(SEQUENCE_SPECTRUM.get(bin).conjugate())
                    .times(1.0 / BINS);
            response.set(bin, value);
            re[(bin + BINS / 2) % BINS] = value.re();
            im[(bin + BINS / 2) % BINS] = value.im();
        }
        Samples profile = Fft.inverse(Fft.resize(response, 0, BLOCK / PROFILE_STEP));
        List<Peak> peaks =
                senders.stream().map(sender -> new Peak(sender, profile)).toList();
        List<Peak> strongestFirst = peaks.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.height))
                .toList();
        strongestFirst.forEach(peak -> peak.refit(false));
        double residual = residualPower(peaks.size());
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            for (Peak peak : strongestFirst) {
                peak.refit(peak.amplitude.power() * BINS > LEAST_SIGNIFICANCE * residual);
            }
            double before = residual;
            residual = residualPower(peaks.size());
            if (pass > 0 && residual > 0.98 * before) {
                break;
            }
        }
        return new Estimate(peaks.stream().map(Peak::arrival).toList(), residual);
    }

    /** Each sender takes up three of the real degrees of freedom: two of gain and one of delay. */
    private double residualPower(int senders) {
        double energy = 0;
        for (int i = 0; i < BINS; i++) {
            energy += re[i] * re[i] + im[i] * im[i];
        }
        return energy / (BINS - 1.5 * senders);
    }

    /** One sender's part of the response. */
    private final class Peak {
        private final Sender sender;
        private final double[] shapeRe = new double[BINS];
        private final double[] shapeIm = new double[BINS];
        private double height;
        private double delay;
        private boolean delayKnown;
        private Complex amplitude = Complex.ZERO;

        Peak(Sender sender, Samples profile) {
            this.sender = sender;
            int centre = sender.shift() * Band.SAMPLES_PER_SYMBOL / PROFILE_STEP;
            int reach = (int) (sender.mostDelay() / PROFILE_STEP);
            for (int step = -reach; step <= reach; step++) {
                double power = profile.get(Math.floorMod(centre + step, profile.length()))
                        .power();
                if (power > height) {
                    height = power;
                    delay = step * PROFILE_STEP;
                }
            }
            shape();
        }

        Arrival arrival() {
            return new Arrival(amplitude, delayKnown ? OptionalDouble.of(delay) : OptionalDouble.empty());
        }

        /** One Gauss-Newton step on the amplitude and, if the peak is clear of the noise, on the delay. */
        void refit(boolean significant) {
            double sumRe = 0;
            double sumIm = 0;
            double slopeRe = 0;
            double slopeIm = 0;
            for (int i = 0; i < BINS; i++) {
                double a = re[i] * shapeRe[i] + im[i] * shapeIm[i];
                double b = im[i] * shapeRe[i] - re[i] * shapeIm[i];
                double frequency = i - (BINS - 1) / 2.0;
                sumRe += a;
                sumIm += b;
                slopeRe += a * frequency;
                slopeIm += b * frequency;
            }
            Complex change = new Complex(sumRe / BINS, sumIm / BINS);
            Complex next = amplitude.plus(change);
            double nextDelay = amplitude.isZero() ? delay : 0;
            if (significant && next.power() > 0) {
                double slope =
                        new Complex(slopeRe, slopeIm).times(next.conjugate()).im() / BINS * 2 * Math.PI / BLOCK;
                double step = Math.max(-2, Math.min(2, -slope / (next.power() * DELAY_SENSITIVITY)));
                nextDelay = Math.max(-sender.mostDelay(), Math.min(sender.mostDelay(), delay + step));
            }
            delayKnown = significant;
            if (nextDelay == delay) {
                subtract(change);
            } else {
                subtract(amplitude.times(-1));
                delay = nextDelay;
                shape();
                subtract(next);
            }
            amplitude = next;
        }

        private void subtract(Complex gain) {
            for (int i = 0; i < BINS; i++) {
                re[i] -= gain.re() * shapeRe[i] - gain.im() * shapeIm[i];
                im[i] -= gain.re() * shapeIm[i] + gain.im() * shapeRe[i];
            }
        }

        /** The response of a unit pilot at this shift and delay. Each doubling of the array takes one rotation. */
        private void shape() {
            double radiansPerBin = -2 * Math.PI * (sender.shift() * Band.SAMPLES_PER_SYMBOL + delay) / BLOCK;
            Complex lowest = Complex.polar(1, -radiansPerBin * BINS / 2);
            shapeRe[0] = lowest.re();
            shapeIm[0] = lowest.im();
            Complex turn = Complex.polar(1, radiansPerBin);
            for (int filled = 1; filled < BINS; filled *= 2) {
                for (int i = 0; i < filled; i++) {
                    shapeRe[filled + i] = shapeRe[i] * turn.re() - shapeIm[i] * turn.im();
                    shapeIm[filled + i] = shapeRe[i] * turn.im() + shapeIm[i] * turn.re();
                }
                turn = turn.times(turn);
            }
        }
    }
}
