package org.cohrelay.sim.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;

/** The simulated radio medium. It keeps the true time, and carries bursts between the transceivers attached to it. */
public final class Air {
    public static final double CARRIER_HZ = 2.44e9;

    private final Impairments impairments;
    private final Propagation propagation;
    private final Interference interference;
    private final long seed;
    private final Oscillator sharedReference;
    private final List<Burst> bursts = new ArrayList<>();
    private final Downconverter downconverter = new Downconverter();
    private double time;

    /** One burst, as a power meter at the sender's antenna would show it. {@code start} is a true time. */
    public record Transmission(String sender, double start, int length, double meanPowerMw) {}

    public Air(Impairments impairments, Propagation propagation, Interference interference, long seed) {
        this.impairments = impairments;
        this.propagation = propagation;
        this.interference = interference;
        this.seed = seed;
        sharedReference = Oscillator.reference(impairments.oscillators(), seed, "reference");
    }

    /** Creates the transceiver of the station that has this id in the {@link Propagation}. */
    public SimulatedTransceiver attach(String id) {
        Impairments.Oscillators settings = impairments.oscillators();
        Oscillator reference =
                settings.cabled() ? sharedReference : Oscillator.reference(settings, seed, "oscillator", id);
        long localSeed = RandomStreams.mix(seed, "local oscillator", id);
        Oscillator oscillator = reference.plus(settings.local(), localSeed, RandomStreams.of(localSeed));
        return new SimulatedTransceiver(
                id, this, impairments.frontEnds(), oscillator, RandomStreams.mix(seed, "radio", id));
    }

    /** The true time, in samples of a perfect clock. */
    public double time() {
        return time;
    }

    /** Advances the true time. A time in the past has no effect. */
    public void advanceTo(double later) {
        time = Math.max(time, later);
    }

    /** Frees old bursts. No station may receive samples from before {@code earliest} afterwards. */
    public void forgetBefore(double earliest) {
        bursts.removeIf(burst -> burst.end() + Band.SAMPLES_PER_MS < earliest);
    }

    /** The bursts that {@link #forgetBefore} has not yet freed. */
    public List<Transmission> transmissions() {
        return bursts.stream()
                .map(burst -> new Transmission(burst.sender(), burst.start(), burst.length(), burst.meanPowerMw()))
                .toList();
    }

    void send(Burst burst) {
        bursts.add(burst);
    }

    /**
     * The bursts and the interference at a receiver, without its own noise.
     *
     * @param start the true time of the first sample
     * @param clockError the receiver's sample rate over the true rate, minus 1
     * @param carrierPhase the receiver's phase in radians at each sample, without its oscillator's fixed error
     */
    Samples receive(String receiver, double start, int count, double clockError, IntToDoubleFunction carrierPhase) {
        double maxEcho = impairments.multipath().maxEchoUs() * 1e-6 * Band.SAMPLE_RATE_HZ;
        double end = start + count / (1 + clockError);
        List<Arrival> arrivals = new ArrayList<>();
        for (Burst burst : bursts) {
            boolean overlaps = burst.start() < end + 2 && burst.end() + 4 + maxEcho > start;
            LinkChannel channel = overlaps ? propagation.channel(burst.sender(), receiver) : null;
            double attenuation = channel == null ? 0 : propagation.attenuation(burst.sender(), receiver);
            if (channel != null && attenuation > 0) {
                arrivals.add(new Arrival(burst, channel, attenuation, start, clockError));
            }
        }
        Samples received = downconverter.sum(arrivals, count, carrierPhase);
        interference.addTo(received, receiver, start);
        return received;
    }
}
