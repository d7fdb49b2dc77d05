package org.cohrelay.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cohrelay.base.Complex;
import org.cohrelay.control.decoding.WeightForecast;
import org.cohrelay.control.estimation.ChannelForecast;
import org.cohrelay.model.Allocation;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.StationReport;
import org.jspecify.annotations.Nullable;

/** What became of a plan in one exchange, by the stations' own reports: who was heard, and with what weight. */
final class EffectiveAllocation {
    /** The relay turning itself down by more than this is worth another try with better-centred readings. */
    private static final double OVERLOAD_SCALE = 0.9;

    private final AllocationPlan plan;
    private final Allocation actual;
    private final Map<Integer, StationReport.Node> heard = new LinkedHashMap<>();
    private final boolean relayForwarded;
    private final double forwardScale;
    private boolean lacksFactors;

    EffectiveAllocation(AllocationPlan plan, Map<String, StationReport> reports) {
        this.plan = plan;
        Allocation planned = plan.allocation();
        StationReport relay = plan.relayId().map(reports::get).orElse(null);
        boolean relaySent = relay != null && relay.on(Hop.SINK).sent();
        forwardScale = relaySent && relay instanceof StationReport.Relay own ? own.forwardScale() : 1;
        relayForwarded = relaySent && forwardScale > 0;
        lacksFactors = relay != null
                && relay.on(Hop.RELAY).sent()
                && relay.on(Hop.SINK).outcome() == HopReport.Outcome.HEARD;
        Complex[] slot1 = new Complex[plan.nodeIds().size()];
        Complex[] slot2 = new Complex[slot1.length];
        for (int node = 0; node < slot1.length; node++) {
            StationReport report = reports.get(plan.nodeIds().get(node));
            slot1[node] = sent(report, Hop.RELAY, planned.slot1(node));
            slot2[node] = sent(report, Hop.SINK, planned.slot2(node));
            if (report instanceof StationReport.Node own
                    && (!slot2[node].isZero() || (relayForwarded && !slot1[node].isZero()))) {
                heard.put(node, own);
            }
        }
        Complex relayGain = relayForwarded ? planned.relayGain().times(forwardScale) : Complex.ZERO;
        actual = Allocation.of(Complex.ZERO, planned.sinkSlot2(), relayGain, slot1, slot2);
    }

    AllocationPlan plan() {
        return plan;
    }

    /** The plan's allocation, less whatever was not sent. */
    Allocation actual() {
        return actual;
    }

    /** The reports of the nodes whose signal reached the sink, by their place in the plan. */
    Map<Integer, StationReport.Node> heard() {
        return heard;
    }

    List<Integer> withReading() {
        return heard.entrySet().stream()
                .filter(entry -> entry.getValue().hasReading())
                .map(Map.Entry::getKey)
                .toList();
    }

    WeightForecast weights(ChannelForecast forecast) {
        return plan.weights(forecast, actual, heard.keySet(), Set.copyOf(withReading())::contains);
    }

    boolean relayForwarded() {
        return relayForwarded;
    }

    boolean relayOverloaded() {
        return forwardScale < OVERLOAD_SCALE;
    }

    /** A station found its beacon but had dropped its factors, as it does when it is disarmed. */
    boolean lacksFactors() {
        return lacksFactors;
    }

    private Complex sent(@Nullable StationReport report, Hop hop, Complex planned) {
        if (report == null || planned.isZero()) {
            return Complex.ZERO;
        }
        lacksFactors |= report.on(hop).outcome() == HopReport.Outcome.HEARD;
        return report.on(hop).sent() ? planned : Complex.ZERO;
    }
}
