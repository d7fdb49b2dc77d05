package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.Correlator;

/**
 * The coarse search for any pilot: one correlation for each frequency on a grid. The step is half a cycle over the
 * pilot's length, which loses under 1 dB.
 */
final class GridSearch implements CoarseSearch {
    private final Correlator correlator;
    private final int length;
    private final double centre;
    private final double spacing;
    private final int eachSide;

    GridSearch(ReferenceWaveform pilot, int size, double maxOffset) {
        correlator = new Correlator(pilot.samples(), size, pilot.decimation());
        length = pilot.length();
        centre = pilot.centre();
        int bins = size / (2 * length);
        spacing = (double) bins / size;
        eachSide = (int) Math.round(maxOffset / spacing);
    }

    @Override
    public int rows() {
        return 2 * eachSide + 1;
    }

    @Override
    public IntFunction<List<FrameCandidate>> over(CaptureWindow window, int lags, int cell) {
        Samples spectrum = correlator.spectrum(window.samples());
        float[] normalisers = window.normalisers(length);
        return row -> candidates(
                correlator
                        .correlate(spectrum, centre + (row - eachSide) * spacing)
                        .weigh(normalisers),
                lags,
                cell);
    }

    private static List<FrameCandidate> candidates(Correlation correlation, int lags, int cell) {
        Correlation.Peak strongest = correlation.peak(lags);
        List<FrameCandidate> candidates = new ArrayList<>(lags / cell);
        for (int from = 0; from + cell <= lags; from += cell) {
            Correlation.Peak peak = correlation.peak(from, from + cell);
            candidates.add(new FrameCandidate(
                    peak.lag(),
                    peak.frequency(),
                    peak.power(),
                    strongest.prominence() * peak.power() / strongest.power()));
        }
        return candidates;
    }
}
