package org.cohrelay.station;

import java.util.function.Function;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.waveform.Band;
import org.cohrelay.waveform.Beacon;
import org.cohrelay.waveform.BlockModem;
import org.cohrelay.waveform.Schedule;
import org.jspecify.annotations.Nullable;

/** A sender's part in a leg: lock to the receiver's beacon, then send on that receiver's own time and carrier. */
final class LegFollower {
    /** Above this, what the fit leaves over is its own rounding and no longer noise. */
    private static final int STRONGEST_DB = 45;

    private final Leg leg;
    private final Transceiver transceiver;
    private final Transmitter transmitter;
    private final GainControl gain;
    private final Tape tape = new Tape();
    private double lastFrequency = Band.CENTRE;
    private boolean tracking;
    private boolean everLocked;

    /** {@code scale}: below 1 when the answer was turned down to the power limit. */
    record Followed(LegReport report, double scale) {}

    LegFollower(Leg leg, Transceiver transceiver, Transmitter transmitter) {
        this.leg = leg;
        this.transceiver = transceiver;
        this.transmitter = transmitter;
        this.gain = new GainControl(transceiver.abilities());
    }

    Step follow(Order order, long armedAt, @Nullable Answer answer, double allowedMw, Function<Followed, Step> then) {
        Schedule schedule = Schedule.of(order);
        Beacon beacon = schedule.beacon(leg);
        // Shaped now, since the time between the beacon and the slot is short.
        Shaped shaped =
                answer == null ? null : new Shaped(BlockModem.modulate(answer.symbols()), answer.advance(), allowedMw);
        int margin = BeaconSearch.margin(beacon, tracking);
        long earliest = Math.max(armedAt, armedAt + schedule.beaconStart(leg) - schedule.skew() - margin);
        int span = 2 * (schedule.skew() + margin);
        tape.rewind(
                earliest, span + beacon.length(), gain.gainDb(), () -> silent(LegReport.Outcome.FAULT, false, then));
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
                return silent(LegReport.Outcome.MISSED, changed, then);
            }
            return search.findMirrorImage(mirrored ->
                    silent(mirrored ? LegReport.Outcome.MIRRORED : LegReport.Outcome.MISSED, changed, then));
        });
    }

    private record Shaped(Samples waveform, double advance, double allowedMw) {}

    private Followed answer(Order order, Lock lock, @Nullable Shaped shaped, boolean gainChanged) {
        int snrDb = (int) Math.round(
                Math.min(STRONGEST_DB, Decibels.ofPower(lock.detection().snr() * Band.SAMPLES_PER_SYMBOL)));
        if (shaped == null) {
            return new Followed(new LegReport(LegReport.Outcome.HEARD, snrDb, gainChanged), 1);
        }
        double advance = Math.max(-Schedule.LONGEST_ADVANCE, Math.min(Schedule.LONGEST_ADVANCE, shaped.advance()));
        Lock.Placed burst = lock.place(shaped.waveform(), Schedule.of(order).slotStart() - BlockModem.GUARD - advance);
        Transmitter.Result sent =
                transmitter.send(leg, burst.at(), burst.samples(), shaped.allowedMw(), order instanceof Order.Sounding);
        return new Followed(new LegReport(sent.outcome(), snrDb, gainChanged || sent.gainChanged()), sent.scale());
    }

    private static Step silent(LegReport.Outcome outcome, boolean gainChanged, Function<Followed, Step> then) {
        return then.apply(new Followed(new LegReport(outcome, 0, gainChanged), 1));
    }
}
