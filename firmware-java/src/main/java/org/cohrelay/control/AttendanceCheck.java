package org.cohrelay.control;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cohrelay.radio.Role;

/** Who took part in a round, and who should have. */
final class AttendanceCheck {
    private AttendanceCheck() {}

    static RoundResult.Attendance of(NetworkState network, Optional<AggregationResult> aggregation) {
        Set<String> missing = new LinkedHashSet<>();
        if (network.sink().isEmpty()) {
            missing.addAll(network.expected(Role.SINK));
        }
        if (aggregation.filter(heard -> relayDidItsPart(network, heard.sent())).isEmpty()) {
            missing.addAll(network.expected(Role.RELAY));
        }
        missing.addAll(network.expected(Role.NODE));
        List<String> withoutReading = new ArrayList<>();
        aggregation
                .map(AggregationResult::sent)
                .ifPresent(delivery -> delivery.heard().forEach((node, report) -> {
                    String id = delivery.plan().nodeIds().get(node);
                    missing.remove(id);
                    if (!report.hasReading()) {
                        withoutReading.add(id);
                    }
                }));
        List<String> faint =
                aggregation.map(heard -> heard.sent().plan().faint()).orElse(List.of());
        faint.forEach(missing::remove);
        return new RoundResult.Attendance(
                aggregation.map(heard -> heard.sent().withReading().size()).orElse(0),
                List.copyOf(missing),
                faint,
                List.copyOf(withoutReading),
                aggregation.map(AggregationResult::clippedNodes).orElse(0));
    }

    /** A relay that the policy could have used, and gave nothing to carry, is not missing. */
    private static boolean relayDidItsPart(NetworkState network, EffectiveAllocation delivery) {
        AllocationPlan plan = delivery.plan();
        return network.relay().isPresent()
                && (plan.relayId().isPresent()
                        ? delivery.relayForwarded()
                        : !plan.channels().relayToSink().isZero());
    }
}
