package org.cohrelay.station;

import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;

/** The AGC of one hop. It steps seldom and far, since each step moves the phase and calls for a new sounding. */
final class RxGainControl {
    private static final double CLIPPING_LEVEL = 0.98;
    private static final double TARGET_PEAK_DBFS = -12;

    private final Transceiver.Abilities abilities;
    private double gainDb;

    RxGainControl(Transceiver.Abilities abilities) {
        this.abilities = abilities;
        gainDb = abilities.maxReceiveGainDb();
    }

    double gainDb() {
        return gainDb;
    }

    static boolean clips(Samples samples) {
        return samples.peak() >= CLIPPING_LEVEL;
    }

    /**
     * Sets the gain for the next exchange from this one's samples, and returns whether it changed.
     *
     * @param calibrating true in a sounding; data is weaker than pilots, and must fall further before the gain rises
     */
    boolean adjust(Samples received, boolean calibrating) {
        double peak = received.peak();
        double change = 0;
        if (peak >= CLIPPING_LEVEL) {
            change = received.meanPower() > 0.5 ? -24 : -12;
        } else if (Decibels.ofAmplitude(peak) < (calibrating ? -24 : -33)) {
            change = Math.floor(TARGET_PEAK_DBFS - Decibels.ofAmplitude(peak));
        }
        double before = gainDb;
        gainDb = Math.max(abilities.minReceiveGainDb(), Math.min(abilities.maxReceiveGainDb(), gainDb + change));
        return gainDb != before;
    }
}
