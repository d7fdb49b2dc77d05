package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.Correlator;

/**
 * For a beacon. An offset moves its two sweeps' peaks in opposite directions, so a few pairs of correlations do the work
 * of a grid's thousands.
 */
final class ChirpSearch implements CoarseSearch {
    /** Of the width swept. A sweep that is off by half this still correlates to within 1 dB. */
    private static final double SPACING = 0.2;

    private final Correlator opening;
    private final Correlator closing;
    private final int half;
    private final double centre;
    private final double rate;
    private final double spacing;
    private final int eachSide;

    ChirpSearch(ReferenceWaveform pilot, int size, double widestOffset) {
        half = pilot.length() / 2;
        int decimation = pilot.decimation();
        opening = new Correlator(pilot.samples().slice(0, half), size, decimation);
        closing = new Correlator(pilot.samples().slice(half, half), size, decimation);
        centre = pilot.centre();
        rate = pilot.sweepRate().orElseThrow();
        spacing = SPACING * Math.abs(rate) * half;
        eachSide = (int) Math.round(widestOffset / spacing);
    }

    @Override
    public int rows() {
        return 2 * eachSide + 1;
    }

    @Override
    public IntFunction<List<FrameCandidate>> over(CaptureWindow window, int lags, int cell) {
        Samples spectrum = opening.spectrum(window.samples());
        float[] normalisers = window.normalisers(half);
        return row -> {
            double frequency = centre + (row - eachSide) * spacing;
            return candidates(
                    opening.correlate(spectrum, frequency).weigh(normalisers),
                    closing.correlate(spectrum, frequency).weigh(normalisers),
                    lags,
                    cell);
        };
    }

    private List<FrameCandidate> candidates(Correlation first, Correlation second, int lags, int cell) {
        Correlation.Peak strongest = first.peak(lags);
        int reach = (int) (1.2 * SPACING * half);
        List<FrameCandidate> candidates = new ArrayList<>(lags / cell);
        for (int from = 0; from + cell <= lags; from += cell) {
            Correlation.Peak early = first.peak(from, from + cell);
            int expected = (int) early.lag() + half;
            Correlation.Peak late = second.peak(expected - reach, expected + reach);
            double shift = (late.lag() - half - early.lag()) / 2;
            double share = Math.min(early.power(), late.power());
            candidates.add(new FrameCandidate(
                    early.lag() + shift,
                    early.frequency() + shift * rate,
                    share,
                    2 * strongest.prominence() * share / strongest.power()));
        }
        return candidates;
    }
}
