package org.cohrelay.sim.channel;

import java.util.HashMap;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.phy.waveform.Band;

/** Who hears whom, and how well. Gains are normalised to the receiver's noise, for 1 mW sent. */
public final class Propagation {
    private record Pair(String from, String to) {}

    private final long seed;
    private final double longestDelay;
    private final double coherenceSamples;
    private final Map<Pair, FadingPath> paths = new HashMap<>();
    private final Map<String, Double> amplitudeKept = new HashMap<>();

    /** {@code coherenceSeconds}: infinite for channels that stand still. */
    public Propagation(Impairments impairments, double coherenceSeconds, long seed) {
        this.seed = seed;
        longestDelay = impairments.longestDelayUs() * 1e-6 * Band.SAMPLE_RATE_HZ;
        coherenceSamples = coherenceSeconds * Band.SAMPLE_RATE_HZ;
    }

    /** Joins two stations. Both directions have the same delay and drift alike. */
    public void link(String one, String other, Complex forward, Complex backward) {
        long linkSeed = RandomStreams.mix(seed, "link", one, other);
        put(new Pair(one, other), forward, linkSeed);
        put(new Pair(other, one), backward, linkSeed);
    }

    /** Takes a loss off all of a station's links: 0 restores them, and infinity takes it off the air. */
    public void setLoss(String station, double lossDb) {
        amplitudeKept.put(station, Decibels.toAmplitude(-lossDb));
    }

    public Complex gain(String from, String to, double time) {
        FadingPath path = paths.get(new Pair(from, to));
        double kept = amplitudeKept.getOrDefault(from, 1.0) * amplitudeKept.getOrDefault(to, 1.0);
        return path == null ? Complex.ZERO : path.gainAt(time).times(kept);
    }

    double delay(String from, String to) {
        FadingPath path = paths.get(new Pair(from, to));
        return path == null ? 0 : path.delay();
    }

    boolean drifts() {
        return Double.isFinite(coherenceSamples);
    }

    private void put(Pair pair, Complex gain, long linkSeed) {
        if (!gain.isZero()) {
            paths.put(pair, new FadingPath(gain, longestDelay, coherenceSamples, RandomStreams.of(linkSeed)));
        }
    }
}
