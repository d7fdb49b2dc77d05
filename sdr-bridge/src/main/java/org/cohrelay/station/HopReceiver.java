package org.cohrelay.station;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.phy.waveform.BlockModem;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.SymbolBlock;
import org.jspecify.annotations.Nullable;

/** A receiver's part in its hop: send the beacon, measure the noise in the silence that follows, hear the slot. */
final class HopReceiver {
    private static final int QUIET_BLOCKS = 8;
    private static final int QUIET_BLOCK_LENGTH = 512;
    private static final double BURST_OVER_QUIET = 1.7;
    private static final int BEFORE_SLOT =
            QUIET_BLOCKS * QUIET_BLOCK_LENGTH + FrameTiming.LONGEST_ADVANCE + BlockModem.GUARD;

    private final Hop hop;
    private final Transmitter transmitter;
    private final RxGainControl gain;
    private final Map<Beacon, Samples> beacons = new HashMap<>();

    record Heard(HopReport report, @Nullable ReceivedSlot reception) {}

    HopReceiver(Hop hop, Transceiver transceiver, Transmitter transmitter) {
        this.hop = hop;
        this.transmitter = transmitter;
        this.gain = new RxGainControl(transceiver.abilities());
    }

    ExchangeStep lead(Order order, long armedAt, Function<Heard, ExchangeStep> then) {
        FrameTiming schedule = FrameTiming.of(order);
        long beaconAt = armedAt + schedule.beaconStart(hop);
        double powerMw =
                hop == Hop.RELAY ? order.frame().relayPowerMw() : order.frame().sinkPowerMw();
        Samples beacon = beacons.computeIfAbsent(schedule.beacon(hop), HopReceiver::onCarrier);
        Samples burst = beacon.slice(0, beacon.length()).scale(Math.sqrt(powerMw));
        Transmitter.Result sent = transmitter.send(hop, beaconAt, burst, powerMw, true);
        Supplier<ExchangeStep> failed = () -> then.apply(new Heard(HopReport.of(HopReport.Outcome.FAULT), null));
        if (sent.outcome() == HopReport.Outcome.SKIPPED) {
            return then.apply(new Heard(HopReport.SKIPPED, null));
        }
        if (sent.outcome() != HopReport.Outcome.SENT) {
            return failed.get();
        }
        return new ExchangeStep.Listen(
                beaconAt + schedule.slotStart() - BEFORE_SLOT,
                BEFORE_SLOT + schedule.slotLength(),
                gain.gainDb(),
                heard -> {
                    if (!transmitter.flush() || !Double.isFinite(heard.peak())) {
                        return failed.get();
                    }
                    Samples slot = heard.slice(BEFORE_SLOT, schedule.slotLength());
                    ReceivedSlot reception = reception(schedule, heard, slot);
                    boolean changed = gain.adjust(slot, order instanceof Order.Sounding) || sent.gainChanged();
                    return then.apply(new Heard(new HopReport(HopReport.Outcome.SENT, 0, changed), reception));
                },
                failed);
    }

    private ReceivedSlot reception(FrameTiming schedule, Samples heard, Samples slot) {
        double undoGain = Decibels.toAmplitude(-gain.gainDb());
        // Senders continue the beacon's carrier, whose phase was 0 at the beacon's first sample.
        Complex undoCarrier = Complex.polar(undoGain, -2 * Math.PI * (Band.CENTRE * schedule.slotStart() % 1));
        return new ReceivedSlot(
                SymbolBlock.quantise(BlockModem.demodulate(slot).scale(undoCarrier)),
                (float) (noisePower(heard) * undoGain * undoGain),
                RxGainControl.clips(slot));
    }

    /** The mean over the quiet blocks that no burst of interference fell in. */
    private static double noisePower(Samples heard) {
        double[] powers = new double[QUIET_BLOCKS];
        Arrays.setAll(
                powers,
                block -> BlockModem.demodulate(heard.slice(block * QUIET_BLOCK_LENGTH, QUIET_BLOCK_LENGTH))
                        .meanPower());
        double limit = BURST_OVER_QUIET * Quantiles.of(powers, 0.3);
        return Arrays.stream(powers).filter(power -> power <= limit).average().orElse(0);
    }

    private static Samples onCarrier(Beacon beacon) {
        return Resampler.rotated(beacon.samples(), n -> 2 * Math.PI * Band.CENTRE * n);
    }
}
