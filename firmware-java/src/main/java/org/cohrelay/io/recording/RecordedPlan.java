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

/** Rebuilds a plan from recorded scaling factors that differ from those which the policy gives now. */
final class RecordedPlan {
    private RecordedPlan() {}

    /** The sink's weight is not among the factors: it is the one that brings the nodes nearest to the own plan's weights. */
    static AllocationPlan of(Map<String, ScalingFactors> factors, AllocationPlan own, NetworkState network) {
        ReceiverTracker atSink = network.track(Hop.SINK);
        ReceiverTracker atRelay = network.track(Hop.RELAY);
        Optional<String> relay = network.relay().map(StationInfo::id).filter(factors::containsKey);
        List<Map.Entry<String, ScalingFactors>> nodes = factors.entrySet().stream()
                .filter(entry -> !relay.equals(Optional.of(entry.getKey())))
                .sorted(Comparator.comparingInt(entry -> entry.getValue().probeKey()))
                .toList();
        List<String> ids = nodes.stream().map(Map.Entry::getKey).toList();
        if (ids.isEmpty()) {
            return own;
        }
        Channels channels = network.channels(ids, relay);
        Complex relayGain = relay.map(factors::get)
                .map(held -> held.toSink().value().times(Math.sqrt(atRelay.noisePower())))
                .orElse(Complex.ZERO);
        Complex[] slot1 =
                nodes.stream().map(node -> node.getValue().toRelay().value()).toArray(Complex[]::new);
        Complex[] slot2 =
                nodes.stream().map(node -> node.getValue().toSink().value()).toArray(Complex[]::new);
        Complex weight =
                sinkWeight(ids, channels, Allocation.of(Complex.ZERO, Complex.ONE, relayGain, slot1, slot2), own);
        return new AllocationPlan(
                own.epoch(),
                own.policy(),
                ids,
                relay,
                channels,
                Allocation.of(Complex.ZERO, weight, relayGain, slot1, slot2),
                factors,
                weight.times(1 / Math.sqrt(atSink.noisePower())),
                own.direct(),
                own.complete());
    }

    private static Complex sinkWeight(List<String> ids, Channels channels, Allocation unweighted, AllocationPlan own) {
        Map<String, Complex> wanted = new HashMap<>();
        for (int node = 0; node < own.nodeIds().size(); node++) {
            wanted.put(own.nodeIds().get(node), Model.coefficient(own.channels(), own.allocation(), node));
        }
        Complex match = Complex.ZERO;
        double power = 0;
        for (int node = 0; node < ids.size(); node++) {
            Complex arrival = Model.coefficient(channels, unweighted, node);
            match = match.plus(arrival.conjugate().times(wanted.getOrDefault(ids.get(node), Complex.ONE)));
            power += arrival.power();
        }
        return power > 0 ? match.times(1 / power) : own.allocation().sinkSlot2();
    }
}
