package org.cohrelay.sim.channel;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;

/** Sums bursts, each through its channel, into a block of samples on a receiver's own clock and carrier. */
final class Downconverter {
    /** A single path's fading gain is evaluated this many samples apart, and is linear in between. */
    private static final int FADING_STEP = 2048;

    private final TappedDelayLine delayLine = new TappedDelayLine();

    /**
     * A burst with an echo or an image goes through the delay line. A plain one is resampled directly, which is faster
     * for it, and on whose rounding the results of released seeds depend.
     *
     * @param carrierPhase the receiver's phase in radians at each sample, without its oscillator's fixed error
     */
    Samples sum(List<Arrival> arrivals, int count, IntToDoubleFunction carrierPhase) {
        Samples block = Samples.zeros(count);
        Samples filtered = null;
        for (Arrival arrival : arrivals) {
            LinkChannel channel = arrival.channel();
            if (channel.paths().size() > 1 || arrival.burst().sidebands().size() > 1) {
                filtered = filtered == null ? Samples.zeros(count) : filtered;
                delayLine.add(arrival, filtered);
            } else if (channel.fading().varies()) {
                Samples unfaded = Samples.zeros(count);
                resample(arrival, Complex.ONE, carrierPhase, unfaded);
                addFaded(arrival, unfaded, block);
            } else {
                resample(arrival, arrival.gainAt(0), carrierPhase, block);
            }
        }
        if (filtered != null) {
            Resampler.add(filtered, 0, 1, 1, n -> -carrierPhase.applyAsDouble(n), block);
        }
        return block;
    }

    private static void resample(Arrival arrival, Complex gain, IntToDoubleFunction carrierPhase, Samples block) {
        LinkChannel.Path path = arrival.channel().paths().get(0);
        Sideband sideband = arrival.burst().sidebands().get(0);
        double cyclesAtStart = arrival.cyclesAtStart(sideband, path);
        double cyclesPerSample = arrival.cyclesPerSample(sideband);
        double gainPhase = gain.phase();
        IntToDoubleFunction phase =
                n -> 2 * Math.PI * (cyclesAtStart + cyclesPerSample * n) - carrierPhase.applyAsDouble(n) + gainPhase;
        Resampler.add(sideband.baseband(), arrival.position(path), arrival.step(), gain.magnitude(), phase, block);
    }

    private static void addFaded(Arrival arrival, Samples unfaded, Samples block) {
        Complex gain = arrival.gainAt(0);
        for (int from = 0; from < block.length(); from += FADING_STEP) {
            Complex next = arrival.gainAt(from + FADING_STEP);
            Complex slope = next.minus(gain).times(1.0 / FADING_STEP);
            for (int n = from; n < Math.min(block.length(), from + FADING_STEP); n++) {
                block.set(n, block.get(n).plus(unfaded.get(n).times(gain.plus(slope.times(n - from)))));
            }
            gain = next;
        }
    }
}
