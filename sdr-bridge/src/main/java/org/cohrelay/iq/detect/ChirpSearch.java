package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.Correlator;

/**
 * The coarse search for a beacon's up and down chirps. A frequency offset moves their two peaks in opposite directions,
 * so a few pairs of correlations replace the thousands that a frequency grid would need.
 */
final class ChirpSearch implements CoarseSearch {
    /**
     * The step between trial frequencies, as a fraction of the swept bandwidth. A chirp that is off by half this still
     * correlates to within 1 dB.
     */
    private static final double SPACING = 0.2;

    private final Correlator firstChirp;
    private final Correlator secondChirp;
    private final int half;
    private final double centre;
    private final double rate;
    private final double spacing;
    private final int eachSide;

    ChirpSearch(ReferenceWaveform pilot, int size, double maxOffset) {
        half = pilot.length() / 2;
        int decimation = pilot.decimation();
        firstChirp = new Correlator(pilot.samples().slice(0, half), size, decimation);
        secondChirp = new Correlator(pilot.samples().slice(half, half), size, decimation);
        centre = pilot.centre();
        rate = pilot.sweepRate().orElseThrow();
        spacing = SPACING * Math.abs(rate) * half;
        eachSide = (int) Math.round(maxOffset / spacing);
    }

    @Override
    public int rows() {
        return 2 * eachSide + 1;
    }

    @Override
    public IntFunction<List<FrameCandidate>> over(CaptureWindow window, int lags, int cell) {
        Samples spectrum = firstChirp.spectrum(window.samples());
        float[] normalisers = window.normalisers(half);
        return row -> {
            double frequency = centre + (row - eachSide) * spacing;
            return candidates(
                    firstChirp.correlate(spectrum, frequency).weigh(normalisers),
                    secondChirp.correlate(spectrum, frequency).weigh(normalisers),
                    lags,
                    cell);
        };
    }

    private List<FrameCandidate> candidates(Correlation first, Correlation second, int lags, int cell) {
        Correlation.Peak strongest = first.peak(lags);
        int maxShift = (int) (1.2 * SPACING * half);
        List<FrameCandidate> candidates = new ArrayList<>(lags / cell);
        for (int from = 0; from + cell <= lags; from += cell) {
            Correlation.Peak early = first.peak(from, from + cell);
            int expected = (int) early.lag() + half;
            Correlation.Peak late = second.peak(expected - maxShift, expected + maxShift);
            double shift = (late.lag() - half - early.lag()) / 2;
            double energyFraction = Math.min(early.power(), late.power());
            candidates.add(new FrameCandidate(
                    early.lag() + shift,
                    early.frequency() + shift * rate,
                    energyFraction,
                    2 * strongest.prominence() * energyFraction / strongest.power()));
        }
        return candidates;
    }
}
