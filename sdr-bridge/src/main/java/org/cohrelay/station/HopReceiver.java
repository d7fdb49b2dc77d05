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

/** The receiving side of a hop: sends the beacon, measures the noise in the gap after it, and receives the slot. */
final class HopReceiver {
    private static final int NOISE_BLOCKS = 8;
    private static final int NOISE_BLOCK_LENGTH = 512;
    private static final double INTERFERENCE_THRESHOLD = 1.7;
    private static final int BEFORE_SLOT =
            NOISE_BLOCKS * NOISE_BLOCK_LENGTH + FrameTiming.MAX_ADVANCE + BlockModem.GUARD;

    private final Hop hop;
    private final Transmitter transmitter;
    private final RxGainControl agc;
    private final Map<Beacon, Samples> beacons = new HashMap<>();

    record Result(HopReport report, @Nullable ReceivedSlot reception) {}

    HopReceiver(Hop hop, Transceiver transceiver, Transmitter transmitter) {
        this.hop = hop;
        this.transmitter = transmitter;
        this.agc = new RxGainControl(transceiver.abilities());
    }

    ExchangeStep run(Order order, long armedAt, Function<Result, ExchangeStep> then) {
        FrameTiming timing = FrameTiming.of(order);
        long beaconAt = armedAt + timing.beaconStart(hop);
        double powerMw =
                hop == Hop.RELAY ? order.frame().relayPowerMw() : order.frame().sinkPowerMw();
        Samples beacon = beacons.computeIfAbsent(timing.beacon(hop), HopReceiver::onCarrier);
        Samples burst = beacon.slice(0, beacon.length()).scale(Math.sqrt(powerMw));
        Transmitter.Result sent = transmitter.send(hop, beaconAt, burst, powerMw, true);
        Supplier<ExchangeStep> onFault = () -> then.apply(new Result(HopReport.of(HopReport.Outcome.FAULT), null));
        // Version 1 has a receiver report a late beacon as a fault.
        boolean late = sent.outcome() == HopReport.Outcome.LATE
                && order.frame().format().version() > 1;
        if (late || sent.outcome() == HopReport.Outcome.SKIPPED) {
            return then.apply(new Result(HopReport.of(sent.outcome()), null));
        }
        if (sent.outcome() != HopReport.Outcome.SENT) {
            return onFault.get();
        }
        return new ExchangeStep.Receive(
                beaconAt + timing.slotStart() - BEFORE_SLOT,
                BEFORE_SLOT + timing.slotLength(),
                agc.gainDb(),
                received -> {
                    if (!transmitter.flush() || !Double.isFinite(received.peak())) {
                        return onFault.get();
                    }
                    Samples slot = received.slice(BEFORE_SLOT, timing.slotLength());
                    ReceivedSlot reception = reception(timing, received, slot);
                    boolean changed = agc.adjust(slot, order instanceof Order.Sounding) || sent.gainChanged();
                    return then.apply(new Result(new HopReport(HopReport.Outcome.SENT, 0, changed), reception));
                },
                onFault);
    }

    private ReceivedSlot reception(FrameTiming timing, Samples received, Samples slot) {
        double undoGain = Decibels.toAmplitude(-agc.gainDb());
        // Senders continue the beacon's carrier, whose phase was 0 at the beacon's first sample.
        Complex undoCarrier = Complex.polar(undoGain, -2 * Math.PI * (Band.CENTRE * timing.slotStart() % 1));
        return new ReceivedSlot(
                SymbolBlock.quantise(BlockModem.demodulate(slot).scale(undoCarrier)),
                (float) (noisePower(received) * undoGain * undoGain),
                RxGainControl.clips(slot));
    }

    /** The mean noise power per symbol, leaving out the blocks that a burst of interference hit. */
    private static double noisePower(Samples received) {
        double[] powers = new double[NOISE_BLOCKS];
        Arrays.setAll(
                powers,
                block -> BlockModem.demodulate(received.slice(block * NOISE_BLOCK_LENGTH, NOISE_BLOCK_LENGTH))
                        .meanPower());
        double limit = INTERFERENCE_THRESHOLD * Quantiles.of(powers, 0.3);
        return Arrays.stream(powers).filter(power -> power <= limit).average().orElse(0);
    }

    private static Samples onCarrier(Beacon beacon) {
        return Resampler.rotated(beacon.samples(), n -> 2 * Math.PI * Band.CENTRE * n);
    }
}
