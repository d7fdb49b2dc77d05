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
    /** The least of a frame's power that a scan sees: 3.9 dB go midway between lags, and 0.9 between frequencies. */
    static final double KEPT_BY_SCAN = 0.3;

    private static final int SMALLEST_WINDOW = 2048;
    private static final int CELLS_IN_PILOT = 8;

    /** A chirp or a Zadoff-Chu sequence has a peak almost as good at every offset, and only a fit tells them apart. */
    private static final int MOST_FITS_IN_CELL = 256;

    private final ReferenceWaveform pilot;
    private final IqRecording capture;
    private final int size;
    private final int cell;

    /** Starts this near a window's ends are left to its neighbours, where a scan and a fit have room around them. */
    private final int guard;

    private final int stride;
    private final CoarseSearch scan;
    private final FrameDetector judge;

    /** {@code widestOffset}: frequency offsets up to this, either way, are searched. */
    public FrameSearch(ReferenceWaveform pilot, IqRecording capture, double widestOffset) {
        this.pilot = pilot;
        this.capture = capture;
        size = Math.max(SMALLEST_WINDOW, CaptureWindow.powerOfTwoFrom(4 * pilot.length()));
        cell = Math.max(4, pilot.length() / CELLS_IN_PILOT / 4 * 4);
        guard = 2 * cell + 16;
        stride = size - pilot.length() - 2 * guard;
        scan = pilot.sweepRate().isPresent()
                ? new ChirpSearch(pilot, size, widestOffset)
                : new GridSearch(pilot, size, widestOffset);
        judge = new FrameDetector(pilot, widestOffset, capture.samples(), capture.channels());
    }

    /** How many frequencies are tried at each sample, which is what the time taken grows with. */
    public int frequencies() {
        return scan.rows();
    }

    /** Gives the frames of one channel, in order. */
    public void find(int channel, Consumer<FrameDetection> frames) {
        NonMaxSuppressor rivals = new NonMaxSuppressor(pilot.length(), frames);
        double[] iq = new double[2 * size];
        // Frames that the capture's ends cut are sought too, or their side peaks would pass for frames.
        int filled = pilot.length() + guard;
        try (SampleReader reader = capture.reader(channel)) {
            for (long origin = -filled; origin + guard < capture.samples(); origin += stride) {
                filled += reader.read(iq, filled, size - filled);
                Arrays.fill(iq, 2 * filled, iq.length, 0);
                search(new CaptureWindow(origin, iq), rivals);
                rivals.settle((double) origin + stride - pilot.lead());
                filled = size - stride;
                System.arraycopy(iq, 2 * stride, iq, 0, 2 * filled);
            }
        }
        rivals.settle(Double.POSITIVE_INFINITY);
    }

    private void search(CaptureWindow window, NonMaxSuppressor rivals) {
        if (window.scale() == 0) {
            return;
        }
        for (List<FrameCandidate> ofCell : candidates(window)) {
            double best = ofCell.get(0).share();
            for (FrameCandidate candidate : ofCell) {
                double rival = rivals.bestNear(window.origin() + candidate.start() - pilot.lead());
                if (candidate.share() < KEPT_BY_SCAN * Math.max(best, rival * rival)
                        || !judge.isWorthAFit(candidate, window)) {
                    break;
                }
                judge.judge(candidate, window, rival).ifPresent(rivals::add);
            }
        }
    }

    /** By cell; the best cell comes first, and in each the best candidate. */
    private List<List<FrameCandidate>> candidates(CaptureWindow window) {
        IntFunction<List<FrameCandidate>> rows = scan.over(window, size - pilot.length(), cell);
        Comparator<FrameCandidate> bestFirst =
                Comparator.comparingDouble(FrameCandidate::share).reversed();
        Map<Integer, List<FrameCandidate>> cells = IntStream.range(0, scan.rows())
                .parallel()
                .mapToObj(rows)
                .flatMap(List::stream)
                .filter(candidate -> candidate.start() > guard - 4 && candidate.start() < guard + stride + 4)
                .filter(judge::isWorthALook)
                .collect(Collectors.groupingBy(candidate -> (int) candidate.start() / cell));
        return cells.values().stream()
                .map(own ->
                        own.stream().sorted(bestFirst).limit(MOST_FITS_IN_CELL).toList())
                .sorted(Comparator.comparing(own -> own.get(0), bestFirst))
                .toList();
    }
}
