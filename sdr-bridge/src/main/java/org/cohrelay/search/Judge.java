package org.cohrelay.search;

import java.util.Optional;
import org.cohrelay.acquisition.Detection;
import org.cohrelay.acquisition.PilotFit;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/** Measures a candidate, and decides whether it is a frame. */
final class Judge {
    /** The chance that a capture of any length with no frame in it gives a detection. */
    private static final double FALSE_ALARM = 1e-3;

    /** By Rice's formula, seeking a peak between the independent cells gives about this many more chances. */
    private static final double CHANCES_IN_CELL = 25;

    /** A first fit comes at least this near to the correlation that a second one reaches. */
    private static final double NEARLY = 0.98;

    private final Pilot pilot;
    private final PilotFit fit;
    private final Contrast contrast;
    private final Wholeness wholeness;
    private final Lookalike lookalike;
    private final double widestOffset;
    private final long captureLength;
    private final double logOdds;

    Judge(Pilot pilot, double widestOffset, long captureLength, int channels) {
        this.pilot = pilot;
        this.widestOffset = widestOffset;
        this.captureLength = captureLength;
        fit = new PilotFit(pilot.samples(), true, false);
        lookalike = new Lookalike(pilot);
        contrast = new Contrast(pilot.samples());
        double cells = (double) channels * (captureLength + pilot.length()) * (2 * widestOffset * pilot.length() + 1);
        logOdds = Math.log(cells * CHANCES_IN_CELL / FALSE_ALARM);
        wholeness = new Wholeness(pilot.samples(), logOdds);
    }

    /** A test that costs nothing, and that a frame passes even when it falls midway between the scan's points. */
    boolean isWorthALook(Candidate candidate) {
        return Math.max(candidate.share() * pilot.length(), candidate.prominence()) > lowered();
    }

    /** The same for interference that is not white. It costs one FFT. */
    boolean isWorthAFit(Candidate candidate, Window window) {
        return contrast.measure(window.samples(), candidate.start(), candidate.frequency())
                        .ratio()
                > lowered();
    }

    /** {@code rival}: the correlation that it has to beat. */
    Optional<Sighting> judge(Candidate candidate, Window window, double rival) {
        Samples samples = window.samples();
        double half = pilot.length() / 2.0;
        Detection rough = fit.fit(samples, candidate.start(), candidate.frequency(), 0);
        if (rough.correlation() < NEARLY * rival) {
            return Optional.empty();
        }
        Detection found = fit.fit(samples, rough.middle() - half, rough.frequency(), 0);
        double start = found.middle() - half;
        double offset = found.frequency() - pilot.centre();
        if (Math.abs(offset) > widestOffset + 0.25 / pilot.length()) {
            return Optional.empty();
        }
        Contrast.Measure measure = contrast.measure(samples, start, found.frequency());
        double inCapture = window.origin() + start;
        double slack = Math.max(1, pilot.length() / 100.0);
        boolean cutOff = inCapture < -slack || inCapture + pilot.length() > captureLength + slack;
        if (contrast.logOdds(measure.ratio()) < logOdds
                || lookalike.isAt(samples, start, found.frequency())
                || !(cutOff || wholeness.holds(samples, start, found.frequency(), measure.gain()))) {
            return Optional.empty();
        }
        Complex gain = measure.gain()
                .times(Complex.polar(window.scale() / pilot.amplitude(), -2 * Math.PI * offset * pilot.lead()));
        return Optional.of(new Sighting(inCapture - pilot.lead(), offset, gain, found.correlation(), cutOff));
    }

    /**
     * Half the threshold, which noise seldom reaches; or for a short pilot what a clean frame keeps when the scan misses
     * its peak by as much as it can.
     */
    private double lowered() {
        return Math.min(logOdds / 2, contrast.freedom() * FrameSearch.KEPT_BY_SCAN / (1 - FrameSearch.KEPT_BY_SCAN));
    }
}
