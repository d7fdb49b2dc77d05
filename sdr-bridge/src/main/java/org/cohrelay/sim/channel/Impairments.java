package org.cohrelay.sim.channel;

/**
 * What is wrong with the simulated radios.
 *
 * @param ppm each oscillator's error is uniform within this, on both the carrier and the sample clock
 * @param walkHz the random walk of each oscillator's frequency, in Hz/√s
 * @param jitterDeg rms, on each transmit and each receive chain
 * @param longestDelayUs each link's propagation delay is uniform up to this
 * @param realFrontEnds fixed phases in both chains, any start count, 12-bit converters that clip, a DC offset and a
 *     turnaround time
 * @param sharedReference all stations run from one oscillator
 */
public record Impairments(
        double ppm,
        double walkHz,
        double jitterDeg,
        double longestDelayUs,
        boolean realFrontEnds,
        boolean sharedReference) {
    public static final Impairments IDEAL = new Impairments(0, 0, 0, 0, false, true);
    public static final Impairments TCXO = new Impairments(2, 2, 1, 1.5, true, false);
    public static final Impairments CRYSTAL = new Impairments(20, 2, 1, 1.5, true, false);

    public Impairments withSharedReference() {
        return new Impairments(ppm, walkHz, jitterDeg, longestDelayUs, realFrontEnds, true);
    }
}
