package org.cohrelay.sim.channel;

/**
 * How the simulated radios and links differ from perfect ones. Start from a preset; each {@code with} method sets one
 * effect on any preset and leaves the others as they are. Values for each station and link are drawn from the seed.
 */
public record Impairments(Oscillators oscillators, FrontEnds frontEnds, Multipath multipath) {
    public static final Impairments IDEAL = new Impairments(
            new Oscillators(0, Wander.NONE, Wander.NONE, false),
            new FrontEnds(false, 0, 0, Jitter.NONE, Distortion.NONE),
            new Multipath(0, 0, Rician.NONE));

    public static final Impairments TCXO = freeRunning(2);
    public static final Impairments CRYSTAL = freeRunning(20);

    /** Radios as poor as real SDRs may be, on links with an echo and fading. */
    public static final Impairments FIELD = new Impairments(
            new Oscillators(2, new Wander(5, 20, 10), Wander.NONE, false),
            new FrontEnds(true, 8, 0.5, new Jitter(1, true), new Distortion(10, -35, 0.5)),
            new Multipath(1.5, 0.5, new Rician(15, 2)));

    /**
     * The stations' oscillators.
     *
     * @param ppm each reference's fixed error is uniform within ± this, on both the carrier and the sample clock
     * @param reference the wander of each reference oscillator, which stations on a shared one have in common
     * @param local further wander of each station's carrier, which a shared reference does not remove
     * @param cabled all stations run from one reference oscillator
     */
    public record Oscillators(double ppm, Wander reference, Wander local, boolean cabled) {}

    /**
     * Slow changes of an oscillator's frequency, at the carrier.
     *
     * @param minWalkHz the random walk, in Hz/√s, is log-uniform from this to {@code maxWalkHz}
     * @param driftHz the linear drift, in Hz/s, is uniform within ± this
     */
    public record Wander(double minWalkHz, double maxWalkHz, double driftHz) {
        public static final Wander NONE = new Wander(0, 0, 0);

        private Wander withWalk(double hz) {
            return new Wander(hz, hz, driftHz);
        }

        private Wander withDrift(double hz) {
            return new Wander(minWalkHz, maxWalkHz, hz);
        }

        boolean isNone() {
            return maxWalkHz == 0 && driftHz == 0;
        }
    }

    /**
     * The stations' transmit and receive chains.
     *
     * @param realistic each chain has a random phase, the sample counter starts anywhere, the converters have 12 bits
     *     and clip, and the receiver has a DC offset
     * @param latencyMs the minimum time from the last sample received to the first one sent
     * @param offsetHz each transmitter's carrier differs from its own receiver's, uniformly within ± this
     */
    public record FrontEnds(
            boolean realistic, double latencyMs, double offsetHz, Jitter jitter, Distortion distortion) {}

    /**
     * The phase noise of each chain.
     *
     * @param closeIn half of its power is within ±1 kHz of the carrier; otherwise it is spread over about ±15 kHz
     */
    public record Jitter(double rmsDeg, boolean closeIn) {
        public static final Jitter NONE = new Jitter(0, false);
    }

    /**
     * The faults of the analogue stages.
     *
     * @param saturationDb how far above the station's power limit its amplifier saturates; infinite if it is linear
     * @param imageDbc the image from I/Q imbalance, in each chain; minus infinity for none
     * @param phaseDegPerDb the phase shift for each dB of transmit or receive gain
     */
    public record Distortion(double saturationDb, double imageDbc, double phaseDegPerDb) {
        public static final Distortion NONE = new Distortion(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    }

    /**
     * The links between stations.
     *
     * @param maxDelayUs each link's propagation delay is uniform up to this
     * @param maxEchoUs a second path at -6 dB follows the first by a delay that is uniform up to this; 0 for none
     */
    public record Multipath(double maxDelayUs, double maxEchoUs, Rician fading) {}

    /**
     * Flat Rician fading of each link.
     *
     * @param factorDb K, the power of the steady part over that of the scattered part
     * @param coherenceSeconds of the scattered part; infinite for links that do not fade
     */
    public record Rician(double factorDb, double coherenceSeconds) {
        public static final Rician NONE = new Rician(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static Impairments freeRunning(double ppm) {
        return new Impairments(
                new Oscillators(ppm, new Wander(2, 2, 0), Wander.NONE, false),
                new FrontEnds(true, 5, 0, new Jitter(1, false), Distortion.NONE),
                new Multipath(1.5, 0, Rician.NONE));
    }

    /**
     * Whether a controller may assume a shared reference: the stations are cabled to one, or their oscillators are
     * perfect. {@link #IDEAL} with a walk or a drift is therefore free-running.
     */
    public boolean sharedReference() {
        Oscillators o = oscillators;
        return o.cabled()
                || (o.ppm() == 0 && o.reference().isNone() && o.local().isNone());
    }

    /** Cables all stations to one reference oscillator, so that the preset's error, walk and drift cancel. */
    public Impairments withSharedReference() {
        Oscillators o = oscillators;
        return with(new Oscillators(o.ppm(), o.reference(), o.local(), true));
    }

    /** Gives every station an independent frequency walk of this size, in Hz/√s, even on a shared reference. */
    public Impairments withWalkHz(double hz) {
        Oscillators o = oscillators;
        return with(
                new Oscillators(o.ppm(), o.reference().withWalk(0), o.local().withWalk(hz), o.cabled()));
    }

    /** Gives every station an independent frequency drift within ± this, in Hz/s, even on a shared reference. */
    public Impairments withDriftHz(double hz) {
        Oscillators o = oscillators;
        return with(
                new Oscillators(o.ppm(), o.reference().withDrift(0), o.local().withDrift(hz), o.cabled()));
    }

    /** Offsets every transmitter from its own receiver, within ± this. */
    public Impairments withOffsetHz(double hz) {
        FrontEnds f = frontEnds;
        return with(new FrontEnds(f.realistic(), f.latencyMs(), hz, f.jitter(), f.distortion()));
    }

    /** Sets the minimum time from the last sample received to the first one sent. */
    public Impairments withLatencyMs(double ms) {
        FrontEnds f = frontEnds;
        return with(new FrontEnds(f.realistic(), ms, f.offsetHz(), f.jitter(), f.distortion()));
    }

    /** Sets each chain's rms phase jitter, with half of its power within ±1 kHz. */
    public Impairments withJitterDeg(double deg) {
        FrontEnds f = frontEnds;
        return with(
                new FrontEnds(f.realistic(), f.latencyMs(), f.offsetHz(), new Jitter(deg, deg > 0), f.distortion()));
    }

    /** Gives every link a second path at -6 dB, late by up to this; 0 removes it. */
    public Impairments withEchoUs(double us) {
        return new Impairments(oscillators, frontEnds, new Multipath(multipath.maxDelayUs(), us, multipath.fading()));
    }

    private Impairments with(Oscillators changed) {
        return new Impairments(changed, frontEnds, multipath);
    }

    private Impairments with(FrontEnds changed) {
        return new Impairments(oscillators, changed, multipath);
    }
}
