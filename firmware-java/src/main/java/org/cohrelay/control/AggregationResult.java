package org.cohrelay.control;

import java.util.List;
import java.util.Optional;
import org.cohrelay.function.FunctionCodec;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.radio.StationReport;

/** One exchange of readings that reached the sink, judged and decoded. */
final class AggregationResult {
    /** An error of this much for each node means that the sum says next to nothing. */
    private static final double USELESS_MSE_PER_NODE = 0.5;

    /** The error is this much above the plan's when part of some node's signal did not go out. */
    private static final double PARTLY_SENT = 1.5;

    private final EffectiveAllocation delivery;
    private final ErrorBudget budget;
    private final SlotDecoder slot;
    private final Optional<FunctionCodec.Decoded> decoded;

    AggregationResult(
            EffectiveAllocation delivery,
            ErrorBudget budget,
            SlotDecoder slot,
            FunctionCodec codec,
            boolean lastChance) {
        this.delivery = delivery;
        this.budget = budget;
        this.slot = slot;
        List<List<Integer>> overshoots = delivery.heard().values().stream()
                .filter(StationReport.Node::hasReading)
                .map(StationReport.Node::overshoots)
                .toList();
        decoded = overshoots.isEmpty()
                ? Optional.empty()
                : Optional.of(codec.decode(slot.sums(delivery, budget), overshoots, !isUseless(), lastChance));
    }

    EffectiveAllocation delivery() {
        return delivery;
    }

    /** Empty when no node that was heard had a reading. */
    Optional<FunctionCodec.Decoded> decoded() {
        return decoded;
    }

    int clippedNodes() {
        return decoded.map(FunctionCodec.Decoded::clippedNodes).orElse(0);
    }

    boolean isSpoiled() {
        return slot.measuredMse() > budget.limit(slot.cleanProbes());
    }

    double measuredOverPredicted() {
        return slot.measuredMse() / (budget.predicted() + budget.alignment());
    }

    RoundStatus status(boolean stationsMissing) {
        if (isUseless() || decoded.map(result -> result.values().isEmpty()).orElse(true)) {
            return RoundStatus.LOST;
        }
        AllocationPlan plan = delivery.plan();
        boolean partlySent = budget.model()
                > PARTLY_SENT
                                * Model.evaluate(plan.channels(), plan.allocation())
                                        .mse()
                        + budget.jitter();
        boolean valueLacking = !decoded.orElseThrow().notes().isEmpty();
        return stationsMissing || isSpoiled() || clippedNodes() > 0 || partlySent || valueLacking
                ? RoundStatus.DEGRADED
                : RoundStatus.OK;
    }

    RoundResult.Figures figures(double relayLimitMw) {
        AllocationPlan plan = delivery.plan();
        Performance powers = Model.evaluate(plan.channels(), delivery.actual());
        return new RoundResult.Figures(
                plan.policy(),
                budget.model(),
                budget.predicted(),
                slot.measuredMse(),
                powers.nodePowerMw(),
                powers.relayPowerMw(),
                relayLimitMw,
                plan.direct().mse(),
                plan.direct().nodePowerMw(),
                slot.blankedShare());
    }

    private boolean isUseless() {
        return isSpoiled()
                && slot.measuredMse() - budget.predicted()
                        > USELESS_MSE_PER_NODE * delivery.heard().size();
    }
}
