package org.cohrelay.station;

import java.util.function.Function;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.phy.waveform.BlockModem;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.jspecify.annotations.Nullable;

/** A sender's part in a hop: lock to the receiver's beacon, then send on that receiver's own time and carrier. */
final class HopSender {
    /** Above this, what the fit leaves over is its own rounding and no longer noise. */
    private static final int STRONGEST_DB = 45;

    private final Hop hop;
    private final Transceiver transceiver;
    private final Transmitter transmitter;
    private final RxGainControl gain;
    private final RxBuffer tape = new RxBuffer();
    private double lastFrequency = Band.CENTRE;
    private boolean tracking;
    private boolean everLocked;

    /** {@code scale}: below 1 when the answer was turned down to the power limit. */
    record Followed(HopReport report, double scale) {}

    HopSender(Hop hop, Transceiver transceiver, Transmitter transmitter) {
        this.hop = hop;
        this.transceiver = transceiver;
        this.transmitter = transmitter;
        this.gain = new RxGainControl(transceiver.abilities());
    }

    ExchangeStep follow(
            Order order,
            long armedAt,
            @Nullable PendingBurst answer,
            double allowedMw,
            Function<Followed, ExchangeStep> then) {
        FrameTiming schedule = FrameTiming.of(order);
        Beacon beacon = schedule.beacon(hop);
        // Shaped now, since the time between the beacon and the slot is short.
        Shaped shaped =
                answer == null ? null : new Shaped(BlockModem.modulate(answer.symbols()), answer.advance(), allowedMw);
        int margin = BeaconSearch.margin(beacon, tracking);
        long earliest = Math.max(armedAt, armedAt + schedule.beaconStart(hop) - schedule.skew() - margin);
        int span = 2 * (schedule.skew() + margin);
        tape.rewind(
                earliest, span + beacon.length(), gain.gainDb(), () -> silent(HopReport.Outcome.FAULT, false, then));
        double carrier = transceiver.abilities().carrierHz() / Band.SAMPLE_RATE_HZ;
        BeaconSearch search = new BeaconSearch(beacon, tape, span, carrier);
        return search.find(lastFrequency, tracking, found -> {
            tracking = found.isPresent();
            boolean changed = gain.adjust(tape.heard(), order instanceof Order.Sounding);
            if (found.isPresent()) {
                everLocked = true;
                lastFrequency = found.get().detection().frequency();
                return then.apply(answer(order, found.get(), shaped, changed));
            }
            if (everLocked) {
                return silent(HopReport.Outcome.MISSED, changed, then);
            }
            return search.findMirrorImage(mirrored ->
                    silent(mirrored ? HopReport.Outcome.MIRRORED : HopReport.Outcome.MISSED, changed, then));
        });
    }

    private record Shaped(Samples waveform, double advance, double allowedMw) {}

    private Followed answer(Order order, BeaconLock lock, @Nullable Shaped shaped, boolean gainChanged) {
        int snrDb = (int) Math.round(
                Math.min(STRONGEST_DB, Decibels.ofPower(lock.detection().snr() * Band.SAMPLES_PER_SYMBOL)));
        if (shaped == null) {
            return new Followed(new HopReport(HopReport.Outcome.HEARD, snrDb, gainChanged), 1);
        }
        double advance =
                Math.max(-FrameTiming.LONGEST_ADVANCE, Math.min(FrameTiming.LONGEST_ADVANCE, shaped.advance()));
        BeaconLock.Placed burst =
                lock.place(shaped.waveform(), FrameTiming.of(order).slotStart() - BlockModem.GUARD - advance);
        Transmitter.Result sent =
                transmitter.send(hop, burst.at(), burst.samples(), shaped.allowedMw(), order instanceof Order.Sounding);
        return new Followed(new HopReport(sent.outcome(), snrDb, gainChanged || sent.gainChanged()), sent.scale());
    }

    private static ExchangeStep silent(
            HopReport.Outcome outcome, boolean gainChanged, Function<Followed, ExchangeStep> then) {
        return then.apply(new Followed(new HopReport(outcome, 0, gainChanged), 1));
    }
}
