package org.cohrelay.control.estimation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Channels;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Hop;

/**
 * The channels as they are predicted for one exchange.
 *
 * @param start when the exchange starts, on the {@link ExchangeClock}
 * @param soundingStart when a sounding is supposed to start before it, to learn how much one would help
 */
public record ChannelForecast(
        ReceiverTracker atRelay,
        ReceiverTracker atSink,
        FrameTiming timing,
        double start,
        OptionalDouble soundingStart) {
    public GainForecast link(String sender, Hop hop) {
        return receiver(hop).forecast(sender, horizon(hop), new LockError(timing));
    }

    /** The variance, in rad², of the phase that all senders of a hop share. */
    public double commonPhaseVariance(Hop hop) {
        return receiver(hop).commonPhaseVariance(horizon(hop), new LockError(timing));
    }

    public double noisePower(Hop hop) {
        return receiver(hop).noisePower();
    }

    /** The gains as the model takes them, over each receiver's noise. With no relay, no node has a gain to one. */
    public Channels channels(List<String> nodeIds, Optional<String> relayId) {
        return Channels.of(
                nodeIds.stream().map(id -> normalised(id, Hop.SINK)).toArray(Complex[]::new),
                nodeIds.stream()
                        .map(id -> relayId.isPresent() ? normalised(id, Hop.RELAY) : Complex.ZERO)
                        .toArray(Complex[]::new),
                relayId.map(id -> normalised(id, Hop.SINK)).orElse(Complex.ZERO));
    }

    private Complex normalised(String sender, Hop hop) {
        Complex gain = link(sender, hop).gain();
        return gain.isZero() ? gain : gain.times(1 / Math.sqrt(noisePower(hop)));
    }

    private Horizon horizon(Hop hop) {
        double slot = timing.secondsToSlot(hop);
        return new Horizon(
                start + slot,
                soundingStart.stream().map(sounding -> sounding + slot).findFirst());
    }

    private ReceiverTracker receiver(Hop hop) {
        return hop == Hop.RELAY ? atRelay : atSink;
    }
}
