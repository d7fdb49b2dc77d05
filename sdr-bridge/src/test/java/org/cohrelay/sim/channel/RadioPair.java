package org.cohrelay.sim.channel;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;
import org.cohrelay.station.Transceiver;

/** Two simulated radios, a and b, on a link with a gain of 60 dB over the noise, and measurements on their samples. */
final class RadioPair {
    /** The test tone's frequency, in cycles per sample. */
    static final double TONE = 0.25;

    /** How far ahead bursts are queued, in samples: more than any preset's latency. */
    static final int LEAD = 9000;

    final Propagation propagation;
    final Air air;
    final SimulatedTransceiver a;
    final SimulatedTransceiver b;

    RadioPair(Impairments impairments, long seed) {
        this(impairments, Double.POSITIVE_INFINITY, seed);
    }

    RadioPair(Impairments impairments, double coherenceSeconds, long seed) {
        propagation = new Propagation(impairments, coherenceSeconds, seed);
        propagation.link("a", "b", Complex.real(1000), Complex.real(1000));
        air = new Air(impairments, propagation, Interference.NONE, seed);
        a = air.attach("a");
        b = air.attach("b");
    }

    /** What the receiver gets from now on, of a burst that is sent {@link #LEAD} samples from now. */
    Samples pass(Transceiver from, Transceiver to, Samples burst) throws StreamFault {
        from.transmit(from.now() + LEAD, burst, 6);
        return to.receive(to.now(), LEAD + burst.length() + 100, 45);
    }

    /** A tone from a as b receives it, without its first and last 50 samples. */
    Samples tone(int length) throws StreamFault {
        return pass(a, b, carrier(length)).slice(LEAD + 50, length - 100);
    }

    void advanceToSeconds(double seconds) {
        air.advanceTo(seconds * Band.SAMPLE_RATE_HZ);
        air.forgetBefore(air.time());
    }

    static Samples carrier(int length) {
        return tones(length, TONE);
    }

    /** A sum of equal tones with a peak of half of full scale. */
    static Samples tones(int length, double... frequencies) {
        Samples sum = Samples.zeros(length);
        for (double frequency : frequencies) {
            for (int n = 0; n < length; n++) {
                sum.set(n, sum.get(n).plus(Complex.polar(0.5 / frequencies.length, 2 * Math.PI * frequency * n)));
            }
        }
        return sum;
    }

    /** The complex amplitude of the tone at this frequency. */
    static Complex amplitude(Samples samples, double frequency) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < samples.length(); n++) {
            sum = sum.plus(samples.get(n).times(Complex.polar(1, -2 * Math.PI * frequency * n)));
        }
        return sum.times(1.0 / samples.length());
    }

    /** The offset from {@link #TONE}: the least-squares slope of the unwrapped phase. */
    static double offsetHz(Samples tone) {
        double phase = 0;
        double moment = 0;
        double inertia = 0;
        for (int n = 0; n < tone.length(); n++) {
            phase += n == 0 ? 0 : tone.get(n).times(tone.get(n - 1).conjugate()).phase() - 2 * Math.PI * TONE;
            double time = n - (tone.length() - 1) / 2.0;
            moment += time * phase;
            inertia += time * time;
        }
        return moment / inertia / (2 * Math.PI) * Band.SAMPLE_RATE_HZ;
    }

    static Complex divide(Complex numerator, Complex denominator) {
        return numerator.times(denominator.conjugate()).times(1 / denominator.power());
    }

    static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }
}
