package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/**
 * Distinguishes a frame from a signal that matches only part of the pilot, as a repetitive preamble does at its side
 * peaks, or a payload that holds some of the same symbols. Neither is noise, so no threshold on the whole correlation
 * excludes them.
 */
final class PartialMatchRejector {
    private static final int MAX_PARTS = 10;
    private static final int MIN_PART_LENGTH = 24;

    /** A match is rejected at odds of about a thousand to one that parts of the pilot are absent. */
    private static final double LOG_ODDS_OF_ABSENCE = 7;

    /** A part with less than this fraction of the pilot's mean power is a gap, which proves nothing. */
    private static final double MIN_PART_POWER = 0.01;

    private record Part(int from, double energy, CfarStatistic cfar) {}

    private final List<Part> parts = new ArrayList<>();
    private final double logOdds;

    /** {@code logOdds}: the detection threshold, as in {@link CfarStatistic#logOdds}. */
    PartialMatchRejector(Samples pilot, double logOdds) {
        this.logOdds = logOdds;
        int count = Math.min(MAX_PARTS, pilot.length() / MIN_PART_LENGTH);
        for (int i = 0; i < count; i++) {
            int from = pilot.length() * i / count;
            Samples part = pilot.slice(from, pilot.length() * (i + 1) / count - from);
            if (part.meanPower() > MIN_PART_POWER) {
                parts.add(new Part(from, part.energy(0, part.length()), new CfarStatistic(part)));
            }
        }
    }

    /**
     * The gain must be large against its variance from part to part, which a match of under two thirds of the pilot
     * never achieves. And "no pilot" must not be far likelier than "the pilot at that gain" for some of the parts.
     */
    boolean isFullMatch(Samples received, double start, double frequency, Complex gain) {
        double energy = 0;
        double scatter = 0;
        double absence = 0;
        for (Part part : parts) {
            CfarStatistic.GainEstimate partGain = part.cfar().measure(received, start + part.from(), frequency);
            Complex expected = gain.times(Complex.polar(1, 2 * Math.PI * frequency * part.from()));
            double squaredError = partGain.gain().minus(expected).power();
            energy += part.energy();
            scatter += part.energy() * squaredError;
            if (squaredError > partGain.gain().power()
                    && part.cfar().degreesOfFreedom() >= CfarStatistic.MIN_DEGREES_OF_FREEDOM) {
                absence += part.cfar()
                        .logOdds(partGain.normalised(
                                squaredError - partGain.gain().power()));
            }
        }
        return parts.size() < 2
                || (gain.power() * energy * (parts.size() - 1) > logOdds * scatter && absence < LOG_ODDS_OF_ABSENCE);
    }
}
