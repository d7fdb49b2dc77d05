package org.cohrelay.control;

import java.util.Optional;

/** The exchanges of one round so far, and whether another aggregation is worth it. */
final class RoundAttempts {
    /** Enough to find the range of readings of any magnitude in the first round. */
    private static final int MOST_AGGREGATIONS = 16;

    /** For causes that a repeat may not mend: an overloaded relay, or stations without their factors. */
    private static final int MOST_BLIND_REPEATS = 2;

    private Optional<AggregationResult> last = Optional.empty();
    private int soundings;
    private int aggregations;
    private int blindRepeats;
    private boolean rescaled;

    void sounded() {
        soundings++;
    }

    boolean nextIsLast() {
        return aggregations + 1 == MOST_AGGREGATIONS;
    }

    /** Counts an aggregation. {@code heard}: empty if it did not reach the sink. */
    boolean callsForAnother(EffectiveAllocation delivery, Optional<AggregationResult> heard) {
        rescaled |= last.filter(before -> before.clippedNodes() > 0).isPresent();
        last = heard;
        boolean unsettled = heard.flatMap(AggregationResult::decoded)
                .filter(decoded -> !decoded.settled())
                .isPresent();
        boolean mendable = delivery.lacksFactors() || delivery.relayOverloaded();
        return ++aggregations < MOST_AGGREGATIONS && (unsettled || (mendable && blindRepeats++ < MOST_BLIND_REPEATS));
    }

    /** The one that counts. */
    Optional<AggregationResult> last() {
        return last;
    }

    RoundResult.Effort effort() {
        return new RoundResult.Effort(soundings, aggregations, rescaled);
    }
}
