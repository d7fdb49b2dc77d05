package org.cohrelay.io.recording;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.control.AllocationPlan;
import org.cohrelay.control.estimation.ChannelForecast;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.ScalingFactors;

/** Rebuilds a plan from recorded scaling factors that differ from those which the policy gives now. */
final class RecordedPlan {
    private RecordedPlan() {}

    /** The sink's weight is not among the factors, so it is fitted to bring the nodes nearest to the computed plan. */
    static AllocationPlan of(
            Map<String, ScalingFactors> factors,
            AllocationPlan computed,
            Optional<String> relayId,
            ChannelForecast forecast) {
        Optional<String> relay = relayId.filter(factors::containsKey);
        List<Map.Entry<String, ScalingFactors>> nodes = factors.entrySet().stream()
                .filter(entry -> !relay.equals(Optional.of(entry.getKey())))
                .sorted(Comparator.comparingInt(entry -> entry.getValue().probeKey()))
                .toList();
        List<String> ids = nodes.stream().map(Map.Entry::getKey).toList();
        if (ids.isEmpty()) {
            return computed;
        }
        Channels channels = forecast.channels(
                ids, relayId.filter(id -> !forecast.link(id, Hop.SINK).gain().isZero()));
        Complex relayGain = relay.map(factors::get)
                .map(held -> held.toSink().value().times(Math.sqrt(forecast.noisePower(Hop.RELAY))))
                .orElse(Complex.ZERO);
        Complex[] slot1 =
                nodes.stream().map(node -> node.getValue().toRelay().value()).toArray(Complex[]::new);
        Complex[] slot2 =
                nodes.stream().map(node -> node.getValue().toSink().value()).toArray(Complex[]::new);
        Complex weight =
                sinkWeight(ids, channels, Allocation.of(Complex.ZERO, Complex.ONE, relayGain, slot1, slot2), computed);
        return new AllocationPlan(
                computed.epoch(),
                computed.policy(),
                ids,
                computed.faint().stream().filter(id -> !factors.containsKey(id)).toList(),
                relay,
                channels,
                Allocation.of(Complex.ZERO, weight, relayGain, slot1, slot2),
                factors,
                weight.times(1 / Math.sqrt(forecast.noisePower(Hop.SINK))),
                computed.direct(),
                computed.complete());
    }

    private static Complex sinkWeight(
            List<String> ids, Channels channels, Allocation unweighted, AllocationPlan computed) {
        Map<String, Complex> wanted = new HashMap<>();
        for (int node = 0; node < computed.nodeIds().size(); node++) {
            wanted.put(
                    computed.nodeIds().get(node), Model.coefficient(computed.channels(), computed.allocation(), node));
        }
        Complex match = Complex.ZERO;
        double power = 0;
        for (int node = 0; node < ids.size(); node++) {
            Complex weight = wanted.get(ids.get(node));
            if (weight != null) {
                Complex arrival = Model.coefficient(channels, unweighted, node);
                match = match.plus(arrival.conjugate().times(weight));
                power += arrival.power();
            }
        }
        return power > 0 ? match.times(1 / power) : computed.allocation().sinkSlot2();
    }
}
