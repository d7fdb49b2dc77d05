package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Of detections that overlap, keeps the one that correlates best, and passes the survivors on in order. */
final class NonMaxSuppressor {
    private final double minSeparation;
    private final Consumer<FrameDetection> survivors;
    private final List<FrameDetection> pending = new ArrayList<>();
    private double lastPassed = Double.NEGATIVE_INFINITY;

    NonMaxSuppressor(int pilotLength, Consumer<FrameDetection> survivors) {
        // Frames that are back to back may seem to overlap a little.
        minSeparation = pilotLength - Math.max(1.5, pilotLength / 16.0);
        this.survivors = survivors;
    }

    void add(FrameDetection frame) {
        pending.add(frame);
    }

    /** The best correlation so far among the detections that one at this start would overlap. */
    double bestNear(double start) {
        return pending.stream()
                .filter(frame -> Math.abs(frame.start() - start) < minSeparation)
                .mapToDouble(FrameDetection::correlation)
                .max()
                .orElse(0);
    }

    /** Emits the detections that are now final, given that no new one will start before {@code horizon}. */
    void flush(double horizon) {
        pending.sort(Comparator.comparingDouble(FrameDetection::correlation).reversed());
        List<FrameDetection> winners = new ArrayList<>();
        for (FrameDetection frame : pending) {
            if (frame.start() - lastPassed >= minSeparation
                    && winners.stream().allMatch(winner -> Math.abs(winner.start() - frame.start()) >= minSeparation)) {
                winners.add(frame);
            }
        }
        // A later detection may suppress the one that suppresses a frame, so wait for two separations.
        double settled = horizon - 2 * minSeparation;
        winners.sort(Comparator.comparingDouble(FrameDetection::start));
        for (FrameDetection winner : winners) {
            if (winner.start() < settled) {
                lastPassed = winner.start();
                survivors.accept(winner);
            }
        }
        pending.removeIf(frame -> frame.start() < settled);
    }
}
