package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;

/**
 * A constant false alarm rate (CFAR) test statistic: correlation power over its variance under noise alone. That
 * variance comes from the spectrum of the residual, weighted by the pilot's own: so a tone, a DC offset or another
 * system's burst raises the threshold by just as much as it raises the correlation. That variance is itself an
 * estimate, and the ratio follows an F distribution.
 */
final class CfarStatistic {
    static final double MIN_DEGREES_OF_FREEDOM = 3;

    private final Samples spectrum;
    private final int length;
    private final double energy;
    private final double degreesOfFreedom;

    /** The pilot's complex gain in the capture, and the variance of that estimate. */
    record GainEstimate(Complex gain, double variance) {
        /** A power over the variance. Digital silence gives 0 over 0, which is no evidence. */
        double normalised(double power) {
            return power == 0 ? 0 : power / variance;
        }

        double ratio() {
            return normalised(gain.power());
        }
    }

    CfarStatistic(Samples pilot) {
        length = pilot.length();
        spectrum = Fft.forward(pilot.slice(0, CaptureWindow.ceilPowerOfTwo(2 * length)));
        energy = spectrum.energy(0, spectrum.length());
        double squares = 0;
        for (int bin = 0; bin < spectrum.length(); bin++) {
            squares += Math.pow(spectrum.energy(bin, 1), 2);
        }
        // Satterthwaite's count of the independent bins that the pilot occupies, less the one that the gain takes.
        degreesOfFreedom = energy * energy / squares * length / spectrum.length() - 1;
    }

    double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** Minus the natural logarithm of the probability that noise alone exceeds this ratio. */
    double logOdds(double ratio) {
        return degreesOfFreedom * Math.log1p(ratio / degreesOfFreedom);
    }

    /**
     * Estimates the pilot's gain at a start and a frequency. The gain has the phase that the pilot has at
     * {@code start}.
     */
    GainEstimate measure(Samples received, double start, double frequency) {
        int first = (int) Math.round(start);
        int size = spectrum.length();
        Samples observed = Fft.forward(ReferenceWaveform.mixed(received.slice(first, length), -frequency)
                .slice(0, size));
        double late = start - first;
        Complex step = Complex.polar(1, 2 * Math.PI * late / size);
        Complex rotation = Complex.polar(1, 2 * Math.PI * late * (frequency - 0.5));
        Complex sum = Complex.ZERO;
        for (int signed = -size / 2; signed < size / 2; signed++) {
            int bin = signed & (size - 1);
            observed.set(bin, observed.get(bin).times(rotation));
            sum = sum.plus(observed.get(bin).times(spectrum.get(bin).conjugate()));
            rotation = rotation.times(step);
        }
        Complex gain = sum.times(1 / energy);
        double weighted = 0;
        for (int bin = 0; bin < size; bin++) {
            Complex known = spectrum.get(bin);
            weighted += observed.get(bin).minus(known.times(gain)).power() * known.power();
        }
        return new GainEstimate(
                gain, weighted * size / length / (energy * energy) * (degreesOfFreedom + 1) / degreesOfFreedom);
    }
}
