package org.cohrelay.iq.detect;

import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.PilotFit;
import org.cohrelay.phy.acquisition.PilotMeasurement;

/** Measures a candidate, and decides whether it is a frame. */
final class FrameDetector {
    /** The probability that a capture of any length with no frame in it gives a detection. */
    private static final double FALSE_ALARM_PROBABILITY = 1e-3;

    /** By Rice's formula, searching between the independent cells multiplies the number of trials by about this. */
    private static final double TRIALS_PER_CELL = 25;

    /** A first fit reaches at least this fraction of the correlation of a second one. */
    private static final double MIN_FIRST_FIT_FRACTION = 0.98;

    private final ReferenceWaveform pilot;
    private final PilotFit fit;
    private final CfarStatistic cfar;
    private final PartialMatchRejector partialMatches;
    private final ModulatedDataRejector modulatedData;
    private final double maxOffset;
    private final long captureLength;
    private final double logOdds;

    FrameDetector(ReferenceWaveform pilot, double maxOffset, long captureLength, int channels) {
        this.pilot = pilot;
        this.maxOffset = maxOffset;
        this.captureLength = captureLength;
        fit = new PilotFit(pilot.samples(), true, false);
        modulatedData = new ModulatedDataRejector(pilot);
        cfar = new CfarStatistic(pilot.samples());
        double cells = (double) channels * (captureLength + pilot.length()) * (2 * maxOffset * pilot.length() + 1);
        logOdds = Math.log(cells * TRIALS_PER_CELL / FALSE_ALARM_PROBABILITY);
        partialMatches = new PartialMatchRejector(pilot.samples(), logOdds);
    }

    /**
     * A first test on the candidate's own figures. A frame passes it even midway between the coarse search's grid
     * points.
     */
    boolean passesEnergyTest(FrameCandidate candidate) {
        return Math.max(candidate.energyFraction() * pilot.length(), candidate.prominence()) > coarseThreshold();
    }

    /** A second test, which also rejects coloured interference. It costs one FFT. */
    boolean passesCoarseCfarTest(FrameCandidate candidate, CaptureWindow window) {
        return cfar.measure(window.samples(), candidate.start(), candidate.frequency())
                        .ratio()
                > coarseThreshold();
    }

    /**
     * Fits a candidate and applies the full tests. {@code bestOverlapping}: the highest correlation among the
     * detections that it overlaps.
     */
    Optional<FrameDetection> detect(FrameCandidate candidate, CaptureWindow window, double bestOverlapping) {
        Samples samples = window.samples();
        double half = pilot.length() / 2.0;
        PilotMeasurement rough = fit.fit(samples, candidate.start(), candidate.frequency(), 0);
        if (rough.correlation() < MIN_FIRST_FIT_FRACTION * bestOverlapping) {
            return Optional.empty();
        }
        PilotMeasurement found = fit.fit(samples, rough.middle() - half, rough.frequency(), 0);
        double start = found.middle() - half;
        double offset = found.frequency() - pilot.centre();
        if (Math.abs(offset) > maxOffset + 0.25 / pilot.length()) {
            return Optional.empty();
        }
        CfarStatistic.GainEstimate measure = cfar.measure(samples, start, found.frequency());
        double inCapture = window.origin() + start;
        double slack = Math.max(1, pilot.length() / 100.0);
        boolean cutOff = inCapture < -slack || inCapture + pilot.length() > captureLength + slack;
        if (cfar.logOdds(measure.ratio()) < logOdds
                || modulatedData.rejects(samples, start, found.frequency())
                || !(cutOff || partialMatches.isFullMatch(samples, start, found.frequency(), measure.gain()))) {
            return Optional.empty();
        }
        Complex gain = measure.gain()
                .times(Complex.polar(window.scale() / pilot.amplitude(), -2 * Math.PI * offset * pilot.lead()));
        return Optional.of(new FrameDetection(inCapture - pilot.lead(), offset, gain, found.correlation(), cutOff));
    }

    /**
     * The threshold of the two coarse tests: half the final one, which noise seldom reaches. For a short pilot it is
     * lower, so that a clean frame passes at the coarse search's worst misalignment.
     */
    private double coarseThreshold() {
        return Math.min(
                logOdds / 2,
                cfar.degreesOfFreedom()
                        * FrameSearch.MIN_COARSE_POWER_FRACTION
                        / (1 - FrameSearch.MIN_COARSE_POWER_FRACTION));
    }
}
