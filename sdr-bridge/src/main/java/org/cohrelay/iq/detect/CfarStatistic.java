package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;

/**
 * Weighs a correlation against what chance would give. Its variance is the spectrum of all that the pilot does not
 * explain, weighted by the pilot's own: so a tone, a DC offset or another system's burst raises the threshold by just as
 * much as it raises the correlation. That variance is itself an estimate, and the ratio follows an F distribution.
 */
final class CfarStatistic {
    static final double LEAST_FREEDOM = 3;

    private final Samples spectrum;
    private final int length;
    private final double energy;
    private final double freedom;

    /** {@code variance}: of {@code gain}. */
    record Measure(Complex gain, double variance) {
        /** A power over the variance. Digital silence gives 0 over 0, which is no evidence. */
        double over(double power) {
            return power == 0 ? 0 : power / variance;
        }

        double ratio() {
            return over(gain.power());
        }
    }

    CfarStatistic(Samples pilot) {
        length = pilot.length();
        spectrum = Fft.forward(pilot.slice(0, CaptureWindow.powerOfTwoFrom(2 * length)));
        energy = spectrum.energy(0, spectrum.length());
        double squares = 0;
        for (int bin = 0; bin < spectrum.length(); bin++) {
            squares += Math.pow(spectrum.energy(bin, 1), 2);
        }
        // Satterthwaite's count of the independent bins that the pilot occupies, less the one that the gain takes.
        freedom = energy * energy / squares * length / spectrum.length() - 1;
    }

    double freedom() {
        return freedom;
    }

    /** Chance exceeds a ratio once in e to the power of this many tries. */
    double logOdds(double ratio) {
        return freedom * Math.log1p(ratio / freedom);
    }

    /** The gain has the phase that the pilot has at {@code start}. */
    Measure measure(Samples received, double start, double frequency) {
        int first = (int) Math.round(start);
        int size = spectrum.length();
        Samples heard = Fft.forward(ReferenceWaveform.mixed(received.slice(first, length), -frequency)
                .slice(0, size));
        double late = start - first;
        Complex step = Complex.polar(1, 2 * Math.PI * late / size);
        Complex turn = Complex.polar(1, 2 * Math.PI * late * (frequency - 0.5));
        Complex sum = Complex.ZERO;
        for (int signed = -size / 2; signed < size / 2; signed++) {
            int bin = signed & (size - 1);
            heard.set(bin, heard.get(bin).times(turn));
            sum = sum.plus(heard.get(bin).times(spectrum.get(bin).conjugate()));
            turn = turn.times(step);
        }
        Complex gain = sum.times(1 / energy);
        double weighted = 0;
        for (int bin = 0; bin < size; bin++) {
            Complex known = spectrum.get(bin);
            weighted += heard.get(bin).minus(known.times(gain)).power() * known.power();
        }
        return new Measure(gain, weighted * size / length / (energy * energy) * (freedom + 1) / freedom);
    }
}
