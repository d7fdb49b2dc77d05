package org.cohrelay.control.estimation;

import org.cohrelay.base.Decibels;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.HopReport;

/** The state of one sender's link to one receiver: whether it can be used, how strong it is, and its timing advance. */
public final class LinkTracker {
    /** Below this SNR a beacon is missed too often to rely on. A link that is in use is kept a little lower. */
    private static final double MIN_BEACON_DB = -14;

    private static final double HYSTERESIS_DB = 1.5;

    /** A beacon whose SNR moves by more than this shows that the channel has changed. */
    private static final double BEACON_STEP_DB = 6;

    /** A sender can mistake noise for a weaker beacon than this, and so be late through no fault of the turnaround. */
    private static final double CLEAR_BEACON_DB = -8;

    /** A late burst is remembered for this many beacons. */
    private static final int LATE_MEMORY = 5;

    private static final int MISSES_TO_FORGET = 2;
    private static final int FIRST_PILOTS = 3;

    /** A pilot must stand this far above the noise of its estimate for its link to be used. */
    private static final double MIN_PILOT_SNR = 2.5;

    /** A delay this many variances from the timing advance replaces it. */
    private static final double OUTLIER = 12;

    /** The timing advance is averaged over about this many pilots. */
    private static final double ADVANCE_MEMORY = 8;

    private double power;
    private double powerNoise = Double.POSITIVE_INFINITY;
    private double advance;
    private double advanceVariance = Double.POSITIVE_INFINITY;
    private double beaconDb = Double.NaN;
    private boolean audible;
    private boolean gainSettled;
    private int misses;
    private int sinceLate = LATE_MEMORY;
    private int pilotsDue = FIRST_PILOTS;

    /** Takes in how the sender fared with the beacon, and tells whether that calls for a sounding. */
    boolean observe(HopReport report) {
        boolean wasAudible = audible;
        boolean changed = false;
        if (report.heardBeacon()) {
            misses = 0;
            sinceLate = report.outcome() == HopReport.Outcome.LATE ? 0 : Math.min(LATE_MEMORY, sinceLate + 1);
            boolean stepped = !gainSettled || Math.abs(report.beaconSnrDb() - beaconDb) > BEACON_STEP_DB;
            changed = stepped && wasAudible;
            beaconDb = stepped ? report.beaconSnrDb() : beaconDb + 0.3 * (report.beaconSnrDb() - beaconDb);
            gainSettled |= !report.gainChanged();
            audible = beaconDb >= MIN_BEACON_DB - (wasAudible ? HYSTERESIS_DB : 0);
        } else if (report.outcome() == HopReport.Outcome.MISSED || report.outcome() == HopReport.Outcome.MIRRORED) {
            changed = wasAudible;
            misses++;
        }
        if (report.gainChanged() || changed) {
            pilotsDue = Math.max(pilotsDue, 1);
        }
        return changed || audible != wasAudible || (audible && report.gainChanged());
    }

    /** Whether the sender has missed so many beacons running that all estimates of the link are void. */
    boolean isLost() {
        return misses >= MISSES_TO_FORGET;
    }

    /** Whether the sender hears the beacon well enough to rely on. */
    public boolean isAudible() {
        return audible;
    }

    /**
     * Whether a late burst now would show that the turnaround is too short. A sender that missed the last beacon does not
     * know when the next will end, and one with a weak beacon must have been late before.
     */
    public boolean isLatenessTelling() {
        return misses == 0 && (wasStrong() || (audible && sinceLate < LATE_MEMORY));
    }

    /** Whether the beacon is, or was until it was missed, well clear of the weakest that can be used. */
    public boolean wasStrong() {
        return beaconDb >= CLEAR_BEACON_DB;
    }

    /** Whether a policy may count on this link. */
    public boolean isUsable() {
        return audible && power > MIN_PILOT_SNR * powerNoise;
    }

    /** Whether the link is new, or has changed, and needs another pilot. */
    public boolean wantsPilot() {
        return audible && pilotsDue > 0;
    }

    /** How many samples early the sender must send. */
    public double advance() {
        return advance;
    }

    /** For each symbol, as a ratio. */
    public double beaconSnr() {
        return Decibels.toPower(beaconDb);
    }

    /** The variance of a pilot's amplitude, relative to the gain, and of its phase in rad², from the receiver's noise. */
    double pilotVariance() {
        return powerNoise / (2 * Math.max(power, powerNoise));
    }

    /** The power, relative to the signal's, that the error of the timing advance turns into interference. */
    double advanceError() {
        return knowsAdvance() ? PilotEstimator.DELAY_SENSITIVITY * advanceVariance : 0;
    }

    /**
     * The pilot power that arrives with the wanted SNR, or as near as the limit allows. Until a pilot has been heard,
     * the beacon's strength is the guess at the gain; nothing else assumes that a link is reciprocal.
     */
    double pilotPowerMw(double wantedSnr, double noisePower, double beaconPowerMw, double limitMw) {
        if (!audible || !gainSettled) {
            return 0;
        }
        double measured = (power + powerNoise) / noisePower;
        double snrPerMw = isUsable() ? measured : Math.min(measured, beaconSnr() / beaconPowerMw);
        return Math.min(limitMw, wantedSnr / snrPerMw);
    }

    boolean knowsAdvance() {
        return Double.isFinite(advanceVariance);
    }

    void requestFirstPilots() {
        pilotsDue = FIRST_PILOTS;
    }

    void pilotOrdered() {
        pilotsDue = Math.max(0, pilotsDue - 1);
    }

    /** Takes in a pilot's power gain and the variance of that estimate. A far better or far different one replaces the old. */
    void updatePower(double measured, double variance) {
        boolean stepped = 4 * variance < powerNoise
                || Math.pow(Math.sqrt(measured) - Math.sqrt(power), 2) > OUTLIER * (variance + powerNoise);
        power = stepped ? measured : (power + measured) / 2;
        powerNoise = stepped ? variance : (powerNoise + variance) / 2;
    }

    void updateAdvance(double lateBy, double measuredVariance) {
        double prior = advanceVariance * (1 + 1 / ADVANCE_MEMORY);
        boolean afresh = !knowsAdvance() || lateBy * lateBy > OUTLIER * (prior + measuredVariance);
        double weight = afresh ? 1 : prior / (prior + measuredVariance);
        advance = Math.max(-FrameTiming.MAX_ADVANCE, Math.min(FrameTiming.MAX_ADVANCE, advance + weight * lateBy));
        advanceVariance = weight * measuredVariance;
    }
}
