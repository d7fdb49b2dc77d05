package org.cohrelay.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Model;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Report;
import org.jspecify.annotations.Nullable;

/** What became of a plan in one exchange, by the stations' own reports: who was heard, and with what weight. */
final class Delivery {
    /** The relay turning itself down by more than this is worth another try with better-centred readings. */
    private static final double OVERLOAD_SCALE = 0.9;

    private final Plan plan;
    private final Allocation actual;
    private final Map<Integer, Report.Node> heard = new LinkedHashMap<>();
    private final boolean relayForwarded;
    private final double forwardScale;
    private boolean lacksFactors;

    Delivery(Plan plan, Map<String, Report> reports) {
        this.plan = plan;
        Allocation planned = plan.allocation();
        Report relay = plan.relayId().map(reports::get).orElse(null);
        boolean relaySent = relay != null && relay.on(Leg.SINK).sent();
        forwardScale = relaySent && relay instanceof Report.Relay own ? own.forwardScale() : 1;
        relayForwarded = relaySent && forwardScale > 0;
        lacksFactors = relay != null
                && relay.on(Leg.RELAY).sent()
                && relay.on(Leg.SINK).outcome() == LegReport.Outcome.HEARD;
        Complex[] slot1 = new Complex[plan.nodeIds().size()];
        Complex[] slot2 = new Complex[slot1.length];
        for (int node = 0; node < slot1.length; node++) {
            Report report = reports.get(plan.nodeIds().get(node));
            slot1[node] = sent(report, Leg.RELAY, planned.slot1(node));
            slot2[node] = sent(report, Leg.SINK, planned.slot2(node));
            if (report instanceof Report.Node own
                    && (!slot2[node].isZero() || (relayForwarded && !slot1[node].isZero()))) {
                heard.put(node, own);
            }
        }
        Complex relayGain = relayForwarded ? planned.relayGain().times(forwardScale) : Complex.ZERO;
        actual = Allocation.of(Complex.ZERO, planned.sinkSlot2(), relayGain, slot1, slot2);
    }

    Plan plan() {
        return plan;
    }

    /** The plan's allocation, less whatever was not sent. */
    Allocation actual() {
        return actual;
    }

    /** The reports of the nodes whose signal reached the sink, by their place in the plan. */
    Map<Integer, Report.Node> heard() {
        return heard;
    }

    List<Integer> withReading() {
        return heard.entrySet().stream()
                .filter(entry -> entry.getValue().hasReading())
                .map(Map.Entry::getKey)
                .toList();
    }

    Complex weight(int node) {
        return Model.coefficient(plan.channels(), actual, node);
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

    private Complex sent(@Nullable Report report, Leg leg, Complex planned) {
        if (report == null || planned.isZero()) {
            return Complex.ZERO;
        }
        lacksFactors |= report.on(leg).outcome() == LegReport.Outcome.HEARD;
        return report.on(leg).sent() ? planned : Complex.ZERO;
    }
}
