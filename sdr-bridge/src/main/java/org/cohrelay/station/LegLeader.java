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
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.SymbolBlock;
import org.cohrelay.waveform.Band;
import org.cohrelay.waveform.Beacon;
import org.cohrelay.waveform.BlockModem;
import org.cohrelay.waveform.Schedule;
import org.jspecify.annotations.Nullable;

/** A receiver's part in its leg: send the beacon, measure the noise in the silence that follows, hear the slot. */
final class LegLeader {
    private static final int QUIET_BLOCKS = 8;
    private static final int QUIET_BLOCK_LENGTH = 512;
    private static final double BURST_OVER_QUIET = 1.7;
    private static final int BEFORE_SLOT =
            QUIET_BLOCKS * QUIET_BLOCK_LENGTH + Schedule.LONGEST_ADVANCE + BlockModem.GUARD;

    private final Leg leg;
    private final Transmitter transmitter;
    private final GainControl gain;
    private final Map<Beacon, Samples> beacons = new HashMap<>();

    record Heard(LegReport report, @Nullable Reception reception) {}

    LegLeader(Leg leg, Transceiver transceiver, Transmitter transmitter) {
        this.leg = leg;
        this.transmitter = transmitter;
        this.gain = new GainControl(transceiver.abilities());
    }

    Step lead(Order order, long armedAt, Function<Heard, Step> then) {
        Schedule schedule = Schedule.of(order);
        long beaconAt = armedAt + schedule.beaconStart(leg);
        double powerMw =
                leg == Leg.RELAY ? order.frame().relayPowerMw() : order.frame().sinkPowerMw();
        Samples beacon = beacons.computeIfAbsent(schedule.beacon(leg), LegLeader::onCarrier);
        Samples burst = beacon.slice(0, beacon.length()).scale(Math.sqrt(powerMw));
        Transmitter.Result sent = transmitter.send(leg, beaconAt, burst, powerMw, true);
        Supplier<Step> failed = () -> then.apply(new Heard(LegReport.of(LegReport.Outcome.FAULT), null));
        if (sent.outcome() == LegReport.Outcome.SKIPPED) {
            return then.apply(new Heard(LegReport.SKIPPED, null));
        }
        if (sent.outcome() != LegReport.Outcome.SENT) {
            return failed.get();
        }
        return new Step.Listen(
                beaconAt + schedule.slotStart() - BEFORE_SLOT,
                BEFORE_SLOT + schedule.slotLength(),
                gain.gainDb(),
                heard -> {
                    if (!transmitter.flush() || !Double.isFinite(heard.peak())) {
                        return failed.get();
                    }
                    Samples slot = heard.slice(BEFORE_SLOT, schedule.slotLength());
                    Reception reception = reception(schedule, heard, slot);
                    boolean changed = gain.adjust(slot, order instanceof Order.Sounding) || sent.gainChanged();
                    return then.apply(new Heard(new LegReport(LegReport.Outcome.SENT, 0, changed), reception));
                },
                failed);
    }

    private Reception reception(Schedule schedule, Samples heard, Samples slot) {
        double undoGain = Decibels.toAmplitude(-gain.gainDb());
        // Senders continue the beacon's carrier, whose phase was 0 at the beacon's first sample.
        Complex undoCarrier = Complex.polar(undoGain, -2 * Math.PI * (Band.CENTRE * schedule.slotStart() % 1));
        return new Reception(
                SymbolBlock.quantise(BlockModem.demodulate(slot).scale(undoCarrier)),
                (float) (noisePower(heard) * undoGain * undoGain),
                GainControl.clips(slot));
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
