package org.cohrelay.io.recording;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.control.AllocationPlan;
import org.cohrelay.control.NetworkState;
import org.cohrelay.control.estimation.ReceiverTracker;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;

/** Rebuilds an allocation plan from recorded scaling factors, for a replay whose policy now computes other factors. */
final class RecordedPlan {
    private RecordedPlan() {}

    /**
     * The sink's weight is not recorded. It is fitted, by least squares, so that each node's coefficient comes nearest
     * to that in the {@code computed} plan.
     */
    static AllocationPlan of(Map<String, ScalingFactors> factors, AllocationPlan computed, NetworkState network) {
        ReceiverTracker atSink = network.track(Hop.SINK);
        ReceiverTracker atRelay = network.track(Hop.RELAY);
        Optional<String> relay = network.relay().map(StationInfo::id).filter(factors::containsKey);
        List<Map.Entry<String, ScalingFactors>> nodes = factors.entrySet().stream()
                .filter(entry -> !relay.equals(Optional.of(entry.getKey())))
                .sorted(Comparator.comparingInt(entry -> entry.getValue().probeKey()))
                .toList();
        List<String> ids = nodes.stream().map(Map.Entry::getKey).toList();
        if (ids.isEmpty()) {
            return computed;
        }
        Channels channels = network.channels(ids, relay);
        Complex relayGain = relay.map(factors::get)
                .map(relayFactors -> relayFactors.toSink().value().times(Math.sqrt(atRelay.noisePower())))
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
                relay,
                channels,
                Allocation.of(Complex.ZERO, weight, relayGain, slot1, slot2),
                factors,
                weight.times(1 / Math.sqrt(atSink.noisePower())),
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
            Complex arrival = Model.coefficient(channels, unweighted, node);
            match = match.plus(arrival.conjugate().times(wanted.getOrDefault(ids.get(node), Complex.ONE)));
            power += arrival.power();
        }
        return power > 0 ? match.times(1 / power) : computed.allocation().sinkSlot2();
    }
}
