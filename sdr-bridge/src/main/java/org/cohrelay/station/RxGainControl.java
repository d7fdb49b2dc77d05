package org.cohrelay.station;

import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;

/** The receive gain for one hop. It moves seldom and in large steps, as each step calls for a new sounding. */
final class RxGainControl {
    private static final double CLIPPING_LEVEL = 0.98;
    private static final double CHOSEN_PEAK_DBFS = -12;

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
     * Sets the gain for the next exchange from what this one heard, and tells whether it moved.
     *
     * @param calibrating in a sounding; data is weaker than pilots, and must fall further before the gain follows it
     */
    boolean adjust(Samples heard, boolean calibrating) {
        double peak = heard.peak();
        double change = 0;
        if (peak >= CLIPPING_LEVEL) {
            change = heard.meanPower() > 0.5 ? -24 : -12;
        } else if (Decibels.ofAmplitude(peak) < (calibrating ? -24 : -33)) {
            change = Math.floor(CHOSEN_PEAK_DBFS - Decibels.ofAmplitude(peak));
        }
        double before = gainDb;
        gainDb = Math.max(abilities.minReceiveGainDb(), Math.min(abilities.maxReceiveGainDb(), gainDb + change));
        return gainDb != before;
    }
}
