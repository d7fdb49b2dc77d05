package org.cohrelay.sim.channel;

import java.util.function.IntToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;

/** Sums bursts, each through its channel, into one block of samples on a receiver's own clock and carrier. */
final class Downconverter {
    /** In cycles per sample. */
    private static final double CARRIER = Air.CARRIER_HZ / Band.SAMPLE_RATE_HZ;

    /** A fading gain is evaluated this many samples apart, and is linear in between. */
    private static final int FADING_STEP = 2048;

    private final double start;
    private final double clockError;
    private final IntToDoubleFunction carrierPhase;
    private final Samples block;

    /**
     * Starts with silence.
     *
     * @param start the true time of the block's first sample
     * @param clockError the receiver's sample rate over the true rate, minus 1
     * @param carrierPhase the receiver's phase in radians at each sample, without its oscillator's fixed error
     */
    Downconverter(double start, int count, double clockError, IntToDoubleFunction carrierPhase) {
        this.start = start;
        this.clockError = clockError;
        this.carrierPhase = carrierPhase;
        block = Samples.zeros(count);
    }

    Samples block() {
        return block;
    }

    /** Adds whatever part of the burst arrives during the block. {@code attenuation} is an amplitude factor. */
    void add(Burst burst, LinkChannel channel, double attenuation) {
        double end = start + block.length() / (1 + clockError);
        if (attenuation == 0 || burst.start() >= end + 2 || burst.end() + 4 + channel.delaySpread() <= start) {
            return;
        }
        if (channel.fading().varies()) {
            Samples arrival = Samples.zeros(block.length());
            addPaths(burst, channel, Complex.ONE, arrival);
            addFaded(arrival, channel, attenuation);
        } else {
            addPaths(burst, channel, channel.meanGain().times(attenuation), block);
        }
    }

    private void addPaths(Burst burst, LinkChannel channel, Complex gain, Samples target) {
        double step = (1 + burst.clockError()) / (1 + clockError);
        double offset = (burst.clockError() - clockError) * CARRIER;
        for (LinkChannel.Path path : channel.paths()) {
            double position = (start - path.delay() - burst.start()) * (1 + burst.clockError());
            Complex pathGain = gain.times(path.weight());
            double pathPhase = pathGain.phase();
            for (Burst.Sideband sideband : burst.sidebands()) {
                double cyclesAtStart = (sideband.centre() * position + offset * start) % 1;
                double cyclesPerSample = sideband.centre() * step + offset / (1 + clockError);
                IntToDoubleFunction phase = n ->
                        2 * Math.PI * (cyclesAtStart + cyclesPerSample * n) - carrierPhase.applyAsDouble(n) + pathPhase;
                Resampler.add(sideband.baseband(), position, step, pathGain.magnitude(), phase, target);
            }
        }
    }

    private void addFaded(Samples arrival, LinkChannel channel, double attenuation) {
        Complex gain = channel.gainAt(start).times(attenuation);
        for (int from = 0; from < block.length(); from += FADING_STEP) {
            Complex next = channel.gainAt(start + (from + FADING_STEP)).times(attenuation);
            Complex slope = next.minus(gain).times(1.0 / FADING_STEP);
            for (int n = from; n < Math.min(block.length(), from + FADING_STEP); n++) {
                block.set(n, block.get(n).plus(arrival.get(n).times(gain.plus(slope.times(n - from)))));
            }
            gain = next;
        }
    }
}
