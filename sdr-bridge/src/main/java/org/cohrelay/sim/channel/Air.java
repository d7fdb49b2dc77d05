package org.cohrelay.sim.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;

/** The medium, and the only place that knows the true time and the true channels. */
public final class Air {
    public static final double CARRIER_HZ = 2.44e9;

    private static final double CARRIER = CARRIER_HZ / Band.SAMPLE_RATE_HZ;

    /** A drifting gain is worked out afresh after this many samples, and moves smoothly in between. */
    private static final int DRIFT_SAMPLES = 2048;

    private final Impairments impairments;
    private final Propagation propagation;
    private final Interference interference;
    private final long seed;
    private final Oscillator reference;
    private final List<Burst> bursts = new ArrayList<>();
    private double time;

    /** What a power meter on a station's antenna would show of one burst. */
    public record Transmission(String sender, double start, int length, double meanPowerMw) {}

    public Air(Impairments impairments, Propagation propagation, Interference interference, long seed) {
        this.impairments = impairments;
        this.propagation = propagation;
        this.interference = interference;
        this.seed = seed;
        reference = new Oscillator(impairments, RandomStreams.of(seed, "reference"));
    }

    /** Puts a radio on the air under the id that its links use. */
    public SimulatedTransceiver attach(String id) {
        Oscillator oscillator = impairments.sharedReference()
                ? reference
                : new Oscillator(impairments, RandomStreams.of(seed, "oscillator", id));
        return new SimulatedTransceiver(id, this, impairments, oscillator, RandomStreams.of(seed, "radio", id));
    }

    /** The true time, in ideal samples. */
    public double time() {
        return time;
    }

    /** Moves the clock on; it never goes back. */
    public void advanceTo(double later) {
        time = Math.max(time, later);
    }

    /** Frees the bursts that ended before a time which no station will listen to again. */
    public void forgetBefore(double earliest) {
        bursts.removeIf(burst -> burst.end() + Band.SAMPLES_PER_MS < earliest);
    }

    /** The bursts that are not yet forgotten. */
    public List<Transmission> transmissions() {
        return bursts.stream()
                .map(burst -> new Transmission(
                        burst.sender(),
                        burst.start(),
                        burst.baseband().length(),
                        burst.baseband().meanPower()))
                .toList();
    }

    /** {@code wander}: the sender's phase, apart from its fixed error, at each sample. */
    void send(String sender, double start, double clockError, Samples samples, IntToDoubleFunction wander) {
        double radians = samples.lagOneCorrelation().phase();
        Samples baseband = Resampler.rotated(samples, n -> wander.applyAsDouble(n) - radians * n);
        bursts.add(new Burst(sender, start, clockError, radians / (2 * Math.PI), baseband));
    }

    /** All that reaches a receiver but its own noise, on its own clock and carrier. */
    Samples hear(String receiver, double start, int count, double clockError, IntToDoubleFunction wander) {
        Samples heard = Samples.zeros(count);
        double end = start + count / (1 + clockError);
        for (Burst burst : bursts) {
            if (burst.start() < end + 2
                    && burst.end() + 4 > start
                    && !propagation.gain(burst.sender(), receiver, start).isZero()) {
                add(burst, receiver, start, clockError, wander, heard);
            }
        }
        interference.addTo(heard, receiver, start);
        return heard;
    }

    private void add(
            Burst burst, String receiver, double start, double clockError, IntToDoubleFunction wander, Samples heard) {
        double step = (1 + burst.clockError()) / (1 + clockError);
        double position =
                (start - propagation.delay(burst.sender(), receiver) - burst.start()) * (1 + burst.clockError());
        double offset = (burst.clockError() - clockError) * CARRIER;
        double cyclesAtStart = (burst.centre() * position + offset * start) % 1;
        double cyclesPerSample = burst.centre() * step + offset / (1 + clockError);
        IntToDoubleFunction phase = n -> 2 * Math.PI * (cyclesAtStart + cyclesPerSample * n) - wander.applyAsDouble(n);
        if (propagation.drifts()) {
            Samples arrival = Samples.zeros(heard.length());
            Resampler.add(burst.baseband(), position, step, 1, phase, arrival);
            addDrifting(arrival, n -> propagation.gain(burst.sender(), receiver, start + n), heard);
        } else {
            Complex gain = propagation.gain(burst.sender(), receiver, start);
            double turn = gain.phase();
            Resampler.add(
                    burst.baseband(), position, step, gain.magnitude(), n -> phase.applyAsDouble(n) + turn, heard);
        }
    }

    private static void addDrifting(Samples arrival, IntFunction<Complex> gainAt, Samples heard) {
        Complex gain = gainAt.apply(0);
        for (int from = 0; from < heard.length(); from += DRIFT_SAMPLES) {
            Complex next = gainAt.apply(from + DRIFT_SAMPLES);
            Complex slope = next.minus(gain).times(1.0 / DRIFT_SAMPLES);
            for (int n = from; n < Math.min(heard.length(), from + DRIFT_SAMPLES); n++) {
                heard.set(n, heard.get(n).plus(arrival.get(n).times(gain.plus(slope.times(n - from)))));
            }
            gain = next;
        }
    }
}
