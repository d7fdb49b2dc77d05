package org.cohrelay.iq.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Of detections that overlap, keeps the one that correlates best, and passes the survivors on in order. */
final class NonMaxSuppressor {
    private final double reach;
    private final Consumer<FrameDetection> survivors;
    private final List<FrameDetection> pending = new ArrayList<>();
    private double lastPassed = Double.NEGATIVE_INFINITY;

    NonMaxSuppressor(int pilotLength, Consumer<FrameDetection> survivors) {
        // Frames that are back to back may seem to overlap a little.
        reach = pilotLength - Math.max(1.5, pilotLength / 16.0);
        this.survivors = survivors;
    }

    void add(FrameDetection frame) {
        pending.add(frame);
    }

    /** The best correlation so far among the detections that one at this start would overlap. */
    double bestNear(double start) {
        return pending.stream()
                .filter(frame -> Math.abs(frame.start() - start) < reach)
                .mapToDouble(FrameDetection::correlation)
                .max()
                .orElse(0);
    }

    /** No more detections will start before {@code horizon}. */
    void settle(double horizon) {
        pending.sort(Comparator.comparingDouble(FrameDetection::correlation).reversed());
        List<FrameDetection> winners = new ArrayList<>();
        for (FrameDetection frame : pending) {
            if (frame.start() - lastPassed >= reach
                    && winners.stream().allMatch(winner -> Math.abs(winner.start() - frame.start()) >= reach)) {
                winners.add(frame);
            }
        }
        // A rival may yet come for a frame's rival, and so clear the frame.
        double settled = horizon - 2 * reach;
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
