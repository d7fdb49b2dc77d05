package org.cohrelay.sim.channel;

import org.cohrelay.base.Complex;
import org.cohrelay.phy.waveform.Band;

/**
 * One burst as it reaches one receiver: how the sender's samples and carrier map onto a block of the receiver's.
 *
 * @param attenuation an amplitude factor on the channel's gain
 * @param start the true time of the block's first sample
 * @param clockError the receiver's sample rate over the true rate, minus 1
 */
record Arrival(Burst burst, LinkChannel channel, double attenuation, double start, double clockError) {
    /** In cycles per sample. */
    private static final double CARRIER = Air.CARRIER_HZ / Band.SAMPLE_RATE_HZ;

    /** The sender's samples for each of the receiver's. */
    double step() {
        return (1 + burst.clockError()) / (1 + clockError);
    }

    /** The position in the burst, in the sender's samples, that a path delivers at the block's first sample. */
    double position(LinkChannel.Path path) {
        return (start - path.delay() - burst.start()) * (1 + burst.clockError());
    }

    /** The phase of a sideband's carrier at the block's first sample, in cycles. */
    double cyclesAtStart(Sideband sideband, LinkChannel.Path path) {
        return (sideband.centre() * position(path) + carrierOffset() * start) % 1;
    }

    /** The frequency at which a sideband is received. */
    double cyclesPerSample(Sideband sideband) {
        return sideband.centre() * step() + carrierOffset() / (1 + clockError);
    }

    /** The link's gain at a sample of the block. */
    Complex gainAt(double sample) {
        return channel.gainAt(start + sample).times(attenuation);
    }

    private double carrierOffset() {
        return (burst.clockError() - clockError) * CARRIER;
    }
}
