package org.cohrelay.control.estimation;

import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.HopReport;

/** One sender's way to one receiver: a running estimate of its gain, and of how early it must send. */
public final class LinkTracker {
    /** Below this a beacon is missed too often to rely on. A link in use is kept a little lower. */
    private static final double WEAKEST_BEACON_DB = -14;

    private static final double HYSTERESIS_DB = 1.5;
    private static final int MISSES_TO_FORGET = 2;
    private static final int FIRST_PILOTS = 3;

    /** An estimate this many variances from a new pilot is dropped for it. */
    private static final double JUMP = 12;

    /** The estimate never counts for more than this many pilots, so that it follows slow changes. */
    private static final double LONGEST_MEMORY = 8;

    private Complex gain = Complex.ZERO;
    private double variance = Double.POSITIVE_INFINITY;
    private double advance;
    private double advanceVariance = Double.POSITIVE_INFINITY;
    private double beaconDb = Double.NaN;
    private boolean audible;
    private boolean beaconSettled;
    private int misses;
    private int pilotsOwed = FIRST_PILOTS;

    /** Takes in how the sender fared with the beacon, and tells whether that calls for a sounding. */
    public boolean observe(HopReport report) {
        boolean wasAudible = audible;
        boolean changed = false;
        if (report.heardBeacon()) {
            misses = 0;
            boolean fresh = !beaconSettled || Math.abs(report.beaconSnrDb() - beaconDb) > 6;
            changed = fresh && wasAudible;
            beaconDb = fresh ? report.beaconSnrDb() : beaconDb + 0.3 * (report.beaconSnrDb() - beaconDb);
            beaconSettled |= !report.gainChanged();
            audible = beaconDb >= WEAKEST_BEACON_DB - (wasAudible ? HYSTERESIS_DB : 0);
        } else if (report.outcome() == HopReport.Outcome.MISSED || report.outcome() == HopReport.Outcome.MIRRORED) {
            changed = wasAudible;
            if (++misses >= MISSES_TO_FORGET) {
                forget();
            }
        }
        if (report.gainChanged() || changed) {
            pilotsOwed = Math.max(pilotsOwed, 1);
        }
        return changed || audible != wasAudible || (audible && report.gainChanged());
    }

    /** Whether a policy may count on this link. */
    public boolean isUsable() {
        return audible && gain.power() > 4 * variance;
    }

    /** Whether the sounding in progress should make another pass for this link's sake. */
    public boolean wantsPilot() {
        return audible && pilotsOwed > 0;
    }

    /** In the receiver's units, for 1 mW sent. */
    public Complex gain() {
        return gain;
    }

    public double advance() {
        return advance;
    }

    /** For each symbol, as a ratio. */
    public double beaconSnr() {
        return Decibels.toPower(beaconDb);
    }

    /** The mean square error, relative to the gain, that is left in the estimates of gain and advance. */
    public double relativeError() {
        double ofAdvance = knowsAdvance() ? PilotEstimator.DELAY_SENSITIVITY * advanceVariance : 0;
        return variance / gain.power() + ofAdvance;
    }

    /**
     * The pilot that arrives with the wanted power over the noise, or as near as the limit allows. Until a pilot has
     * been heard, the beacon's strength is the guess at the gain; nothing else assumes that a link is reciprocal.
     */
    double pilotPowerMw(double wantedSnr, double noisePower, double beaconPowerMw, double limitMw) {
        if (!audible || !beaconSettled) {
            return 0;
        }
        double snrPerMw =
                Double.isFinite(variance) ? (gain.power() + variance) / noisePower : beaconSnr() / beaconPowerMw;
        return Math.min(limitMw, wantedSnr / snrPerMw);
    }

    boolean knowsAdvance() {
        return Double.isFinite(advanceVariance);
    }

    void oweFirstPilots() {
        pilotsOwed = FIRST_PILOTS;
    }

    void pilotOrdered() {
        pilotsOwed = Math.max(0, pilotsOwed - 1);
    }

    /** How many variances a pilot lies from the estimate; 0 while there is no estimate. */
    double surprise(Complex measured, double measuredVariance) {
        return measured.minus(gain).power() / (variance + measuredVariance);
    }

    /** {@code drift}: how many times further than expected the receiver's links have moved, less 1. */
    void updateGain(Complex measured, double measuredVariance, double drift) {
        if (!Double.isFinite(variance) || surprise(measured, measuredVariance) > JUMP) {
            gain = measured;
            variance = measuredVariance;
            return;
        }
        double prior = variance * (1 + 1 / LONGEST_MEMORY) + drift * (variance + measuredVariance);
        double weight = prior / (prior + measuredVariance);
        gain = gain.plus(measured.minus(gain).times(weight));
        variance = weight * measuredVariance;
    }

    void updateAdvance(double lateBy, double measuredVariance) {
        double prior = advanceVariance * (1 + 1 / LONGEST_MEMORY);
        boolean afresh = !knowsAdvance() || lateBy * lateBy > JUMP * (prior + measuredVariance);
        double weight = afresh ? 1 : prior / (prior + measuredVariance);
        advance = Math.max(
                -FrameTiming.LONGEST_ADVANCE, Math.min(FrameTiming.LONGEST_ADVANCE, advance + weight * lateBy));
        advanceVariance = weight * measuredVariance;
    }

    private void forget() {
        gain = Complex.ZERO;
        variance = Double.POSITIVE_INFINITY;
        advanceVariance = Double.POSITIVE_INFINITY;
        audible = false;
        beaconSettled = false;
        oweFirstPilots();
    }
}
