package org.cohrelay.sim.channel;

import java.util.List;
import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.phy.waveform.Band;

/**
 * The channel from one station to another.
 *
 * @param meanGain of all paths together at the signal's centre frequency, without fading
 * @param paths the direct path first
 * @param fading applies to all paths alike
 */
record LinkChannel(Complex meanGain, List<Path> paths, Fading fading) {
    private static final double ECHO_DB = -6;

    /** One propagation path, with its delay in samples and its gain relative to the link's. */
    record Path(double delay, Complex weight) {}

    /**
     * Draws the delays, the echo and the fading from the seed.
     *
     * @param coherenceSeconds if finite, Rayleigh fading replaces the Rician fading of the settings
     */
    static LinkChannel draw(Complex meanGain, Impairments.Multipath settings, double coherenceSeconds, long seed) {
        RandomGenerator random = RandomStreams.of(seed);
        double delay = samples(settings.maxDelayUs()) * random.nextDouble();
        Impairments.Rician rician = settings.fading();
        Fading fading = Fading.NONE;
        if (Double.isFinite(coherenceSeconds)) {
            fading = Fading.rayleigh(coherenceSeconds * Band.SAMPLE_RATE_HZ, random);
        } else if (Double.isFinite(rician.coherenceSeconds())) {
            fading = Fading.rician(
                    rician.factorDb(),
                    rician.coherenceSeconds() * Band.SAMPLE_RATE_HZ,
                    RandomStreams.of(seed, "rician"));
        }
        List<Path> paths = settings.maxEchoUs() == 0
                ? List.of(new Path(delay, Complex.ONE))
                : withEcho(delay, samples(settings.maxEchoUs()), RandomStreams.of(seed, "echo"));
        return new LinkChannel(meanGain, paths, fading);
    }

    /** Two paths whose sum, at the signal's centre frequency, equals a single path of unit weight. */
    private static List<Path> withEcho(double delay, double maxLag, RandomGenerator random) {
        double lag = maxLag * random.nextDouble();
        Complex echoAtCentre = Complex.polar(Decibels.toAmplitude(ECHO_DB), random.nextDouble(2 * Math.PI));
        Complex sum = Complex.ONE.plus(echoAtCentre);
        Complex direct = sum.conjugate().times(1 / sum.power());
        Complex echo = direct.times(echoAtCentre).times(Complex.polar(1, 2 * Math.PI * Band.CENTRE * lag));
        return List.of(new Path(delay, direct), new Path(delay + lag, echo));
    }

    private static double samples(double microseconds) {
        return microseconds * 1e-6 * Band.SAMPLE_RATE_HZ;
    }

    /** The gain at the signal's centre frequency, at a true time in samples. */
    Complex gainAt(double time) {
        return fading.varies() ? meanGain.times(fading.at(time)) : meanGain;
    }

    /** How much later than the direct path the last one arrives, in samples. */
    double delaySpread() {
        return paths.get(paths.size() - 1).delay() - paths.get(0).delay();
    }
}
