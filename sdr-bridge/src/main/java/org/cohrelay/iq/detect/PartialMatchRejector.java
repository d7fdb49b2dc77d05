package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/**
 * Tells a frame from a signal that matches only part of the pilot, as a repetitive preamble does at its side peaks, or a
 * payload that holds some of the same symbols. Neither is noise, so no threshold on the whole correlation excludes them.
 */
final class PartialMatchRejector {
    private static final int MOST_PARTS = 10;
    private static final int SHORTEST_PART = 24;

    /** Of about a thousand to one, that parts are absent. */
    private static final double LOG_ODDS_OF_ABSENCE = 7;

    /** A part with less than this share of the pilot's mean power is a gap, which proves nothing. */
    private static final double LEAST_POWER = 0.01;

    private record Part(int from, double energy, CfarStatistic contrast) {}

    private final List<Part> parts = new ArrayList<>();
    private final double logOdds;

    /** {@code logOdds}: against chance, that a frame must reach. */
    PartialMatchRejector(Samples pilot, double logOdds) {
        this.logOdds = logOdds;
        int count = Math.min(MOST_PARTS, pilot.length() / SHORTEST_PART);
        for (int i = 0; i < count; i++) {
            int from = pilot.length() * i / count;
            Samples part = pilot.slice(from, pilot.length() * (i + 1) / count - from);
            if (part.meanPower() > LEAST_POWER) {
                parts.add(new Part(from, part.energy(0, part.length()), new CfarStatistic(part)));
            }
        }
    }

    /**
     * The gain must stand clear of its scatter from part to part, which a match of under two thirds does not at any SNR.
     * And "no pilot" must not be far likelier than "the pilot at that gain" for some of the parts.
     */
    boolean holds(Samples received, double start, double frequency, Complex gain) {
        double energy = 0;
        double scatter = 0;
        double absence = 0;
        for (Part part : parts) {
            CfarStatistic.Measure own = part.contrast().measure(received, start + part.from(), frequency);
            Complex expected = gain.times(Complex.polar(1, 2 * Math.PI * frequency * part.from()));
            double miss = own.gain().minus(expected).power();
            energy += part.energy();
            scatter += part.energy() * miss;
            if (miss > own.gain().power() && part.contrast().freedom() >= CfarStatistic.LEAST_FREEDOM) {
                absence += part.contrast().logOdds(own.over(miss - own.gain().power()));
            }
        }
        return parts.size() < 2
                || (gain.power() * energy * (parts.size() - 1) > logOdds * scatter && absence < LOG_ODDS_OF_ABSENCE);
    }
}
