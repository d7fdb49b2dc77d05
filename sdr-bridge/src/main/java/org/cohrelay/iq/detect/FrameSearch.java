package org.cohrelay.iq.detect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SampleReader;

/** Streams a capture through overlapping windows, in memory that depends on the pilot's length alone. */
public final class FrameSearch {
    /**
     * The minimum fraction of a frame's power that the coarse search sees: it loses 3.9 dB midway between lags, and 0.9
     * between frequencies.
     */
    static final double MIN_COARSE_POWER_FRACTION = 0.3;

    private static final int MIN_WINDOW = 2048;
    private static final int CELLS_PER_PILOT = 8;

    /**
     * A chirp or a Zadoff-Chu sequence has a peak almost as good at every offset, and only a fine fit distinguishes
     * them.
     */
    private static final int MAX_FITS_PER_CELL = 256;

    private final ReferenceWaveform pilot;
    private final IqRecording capture;
    private final int size;
    private final int cell;

    /**
     * Frames that start within this many samples of a window's ends are left to the neighbouring window, where the
     * search has room around them.
     */
    private final int guard;

    private final int stride;
    private final CoarseSearch coarseSearch;
    private final FrameDetector detector;

    /** {@code maxOffset}: frequency offsets up to this, either way, are searched. */
    public FrameSearch(ReferenceWaveform pilot, IqRecording capture, double maxOffset) {
        this.pilot = pilot;
        this.capture = capture;
        size = Math.max(MIN_WINDOW, CaptureWindow.ceilPowerOfTwo(4 * pilot.length()));
        cell = Math.max(4, pilot.length() / CELLS_PER_PILOT / 4 * 4);
        guard = 2 * cell + 16;
        stride = size - pilot.length() - 2 * guard;
        coarseSearch = pilot.sweepRate().isPresent()
                ? new ChirpSearch(pilot, size, maxOffset)
                : new GridSearch(pilot, size, maxOffset);
        detector = new FrameDetector(pilot, maxOffset, capture.samples(), capture.channels());
    }

    /** How many frequencies are tried at each sample, to which the search time is proportional. */
    public int frequencies() {
        return coarseSearch.rows();
    }

    /** Passes the frames of one channel to the consumer, in time order. */
    public void find(int channel, Consumer<FrameDetection> frames) {
        NonMaxSuppressor suppressor = new NonMaxSuppressor(pilot.length(), frames);
        double[] iq = new double[2 * size];
        // Frames that the capture's ends cut are sought too, or their side peaks would pass for frames.
        int filled = pilot.length() + guard;
        try (SampleReader reader = capture.reader(channel)) {
            for (long origin = -filled; origin + guard < capture.samples(); origin += stride) {
                filled += reader.read(iq, filled, size - filled);
                Arrays.fill(iq, 2 * filled, iq.length, 0);
                search(new CaptureWindow(origin, iq), suppressor);
                suppressor.flush((double) origin + stride - pilot.lead());
                filled = size - stride;
                System.arraycopy(iq, 2 * stride, iq, 0, 2 * filled);
            }
        }
        suppressor.flush(Double.POSITIVE_INFINITY);
    }

    private void search(CaptureWindow window, NonMaxSuppressor suppressor) {
        if (window.scale() == 0) {
            return;
        }
        for (List<FrameCandidate> ofCell : candidates(window)) {
            double best = ofCell.get(0).energyFraction();
            for (FrameCandidate candidate : ofCell) {
                double bestOverlapping = suppressor.bestNear(window.origin() + candidate.start() - pilot.lead());
                if (candidate.energyFraction()
                                < MIN_COARSE_POWER_FRACTION * Math.max(best, bestOverlapping * bestOverlapping)
                        || !detector.passesCoarseCfarTest(candidate, window)) {
                    break;
                }
                detector.detect(candidate, window, bestOverlapping).ifPresent(suppressor::add);
            }
        }
    }

    /**
     * The candidates, grouped into cells of adjacent lags. Cells, and the candidates in each, are sorted best first.
     */
    private List<List<FrameCandidate>> candidates(CaptureWindow window) {
        IntFunction<List<FrameCandidate>> rows = coarseSearch.over(window, size - pilot.length(), cell);
        Comparator<FrameCandidate> bestFirst =
                Comparator.comparingDouble(FrameCandidate::energyFraction).reversed();
        Map<Integer, List<FrameCandidate>> cells = IntStream.range(0, coarseSearch.rows())
                .parallel()
                .mapToObj(rows)
                .flatMap(List::stream)
                .filter(candidate -> candidate.start() > guard - 4 && candidate.start() < guard + stride + 4)
                .filter(detector::passesEnergyTest)
                .collect(Collectors.groupingBy(candidate -> (int) candidate.start() / cell));
        return cells.values().stream()
                .map(own ->
                        own.stream().sorted(bestFirst).limit(MAX_FITS_PER_CELL).toList())
                .sorted(Comparator.comparing(own -> own.get(0), bestFirst))
                .toList();
    }
}
