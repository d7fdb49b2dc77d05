package org.cohrelay.iq.detect;

import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.PilotFit;
import org.cohrelay.phy.acquisition.PilotMeasurement;

/** Measures a candidate, and decides whether it is a frame. */
final class FrameDetector {
    /** The chance that a capture of any length with no frame in it gives a detection. */
    private static final double FALSE_ALARM = 1e-3;

    /** By Rice's formula, seeking a peak between the independent cells gives about this many more chances. */
    private static final double CHANCES_IN_CELL = 25;

    /** A first fit comes at least this near to the correlation that a second one reaches. */
    private static final double NEARLY = 0.98;

    private final ReferenceWaveform pilot;
    private final PilotFit fit;
    private final CfarStatistic contrast;
    private final PartialMatchRejector wholeness;
    private final ModulatedDataRejector lookalike;
    private final double widestOffset;
    private final long captureLength;
    private final double logOdds;

    FrameDetector(ReferenceWaveform pilot, double widestOffset, long captureLength, int channels) {
        this.pilot = pilot;
        this.widestOffset = widestOffset;
        this.captureLength = captureLength;
        fit = new PilotFit(pilot.samples(), true, false);
        lookalike = new ModulatedDataRejector(pilot);
        contrast = new CfarStatistic(pilot.samples());
        double cells = (double) channels * (captureLength + pilot.length()) * (2 * widestOffset * pilot.length() + 1);
        logOdds = Math.log(cells * CHANCES_IN_CELL / FALSE_ALARM);
        wholeness = new PartialMatchRejector(pilot.samples(), logOdds);
    }

    /** A test that costs nothing, and that a frame passes even when it falls midway between the scan's points. */
    boolean isWorthALook(FrameCandidate candidate) {
        return Math.max(candidate.share() * pilot.length(), candidate.prominence()) > lowered();
    }

    /** The same for interference that is not white. It costs one FFT. */
    boolean isWorthAFit(FrameCandidate candidate, CaptureWindow window) {
        return contrast.measure(window.samples(), candidate.start(), candidate.frequency())
                        .ratio()
                > lowered();
    }

    /** {@code rival}: the correlation that it has to beat. */
    Optional<FrameDetection> judge(FrameCandidate candidate, CaptureWindow window, double rival) {
        Samples samples = window.samples();
        double half = pilot.length() / 2.0;
        PilotMeasurement rough = fit.fit(samples, candidate.start(), candidate.frequency(), 0);
        if (rough.correlation() < NEARLY * rival) {
            return Optional.empty();
        }
        PilotMeasurement found = fit.fit(samples, rough.middle() - half, rough.frequency(), 0);
        double start = found.middle() - half;
        double offset = found.frequency() - pilot.centre();
        if (Math.abs(offset) > widestOffset + 0.25 / pilot.length()) {
            return Optional.empty();
        }
        CfarStatistic.Measure measure = contrast.measure(samples, start, found.frequency());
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
        return Optional.of(new FrameDetection(inCapture - pilot.lead(), offset, gain, found.correlation(), cutOff));
    }

    /**
     * Half the threshold, which noise seldom reaches; or for a short pilot what a clean frame keeps when the scan misses
     * its peak by as much as it can.
     */
    private double lowered() {
        return Math.min(logOdds / 2, contrast.freedom() * FrameSearch.KEPT_BY_SCAN / (1 - FrameSearch.KEPT_BY_SCAN));
    }
}
