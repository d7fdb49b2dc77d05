package org.cohrelay.station;

import java.util.EnumMap;
import java.util.Map;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;

/** Sends all of a station's bursts: enforces its power limit, and sets the transmit gain for each hop. */
final class Transmitter {
    /** Covers the converter's rounding, which can add a little power. */
    private static final double LIMIT_MARGIN = 0.999;

    private static final double TARGET_PEAK_DBFS = -10;
    private static final double MIN_PEAK_DBFS = -28;
    private static final double MAX_PEAK_DBFS = -0.5;

    private final Transceiver transceiver;
    private final double limitMw;
    private final Map<Hop, Double> fullScaleDbm = new EnumMap<>(Hop.class);
    private volatile boolean enabled;

    /** {@code scale}: the amplitude factor, below 1 when the burst was scaled down to the power limit. */
    record Result(HopReport.Outcome outcome, boolean gainChanged, double scale) {}

    Transmitter(Transceiver transceiver, double limitMw) {
        this.transceiver = transceiver;
        this.limitMw = limitMw;
    }

    void enable(boolean enabled) {
        this.enabled = enabled;
    }

    /**
     * Queues a burst. A gain step moves a real radio's phase, so data keeps the gain of the hop's pilot where it can.
     *
     * @param burst in √mW; it is scaled in place
     * @param calibrating a pilot or a beacon, for which the gain may also go down
     */
    Result send(Hop hop, long at, Samples burst, double allowedMw, boolean calibrating) {
        if (!enabled) {
            return new Result(HopReport.Outcome.SKIPPED, false, 1);
        }
        double powerMw = burst.meanPower();
        if (!Double.isFinite(powerMw)) {
            // The power limit cannot be enforced on it, and a driver may send anything for a NaN.
            return new Result(HopReport.Outcome.FAULT, false, 1);
        }
        double scale = Math.min(1, Math.sqrt(LIMIT_MARGIN * Math.min(limitMw, allowedMw) / powerMw));
        double peakDbm = Decibels.ofAmplitude(burst.peak() * scale);
        Double before = fullScaleDbm.get(hop);
        boolean fits = before != null
                && peakDbm - before <= MAX_PEAK_DBFS
                && (!calibrating || peakDbm - before >= MIN_PEAK_DBFS);
        double level = before != null && fits ? before : levelFor(peakDbm);
        fullScaleDbm.put(hop, level);
        boolean changed = before != null && level != before;
        try {
            transceiver.transmit(at, burst.scale(scale / Decibels.toAmplitude(level)), level);
            return new Result(HopReport.Outcome.SENT, changed, scale);
        } catch (StreamFault fault) {
            boolean late = fault.kind() == StreamFault.Kind.LATE;
            return new Result(late ? HopReport.Outcome.LATE : HopReport.Outcome.FAULT, changed, 1);
        }
    }

    /** Waits for the queued bursts, and returns whether all were transmitted. */
    boolean flush() {
        try {
            transceiver.flush();
            return true;
        } catch (StreamFault fault) {
            return false;
        }
    }

    /** Waits for the queued bursts, and changes the report to a fault if the radio failed to transmit them. */
    HopReport confirm(HopReport report) {
        return confirmed(report, flush());
    }

    static HopReport confirmed(HopReport report, boolean flushed) {
        return flushed || !report.sent()
                ? report
                : new HopReport(HopReport.Outcome.FAULT, report.beaconSnrDb(), report.gainChanged());
    }

    private double levelFor(double peakDbm) {
        Transceiver.Abilities abilities = transceiver.abilities();
        return Math.max(
                abilities.minFullScaleDbm(),
                Math.min(abilities.maxFullScaleDbm(), Math.ceil(peakDbm - TARGET_PEAK_DBFS)));
    }
}
