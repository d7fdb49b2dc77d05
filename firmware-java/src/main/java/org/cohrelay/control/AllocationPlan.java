package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.ScalingFactors;

/**
 * An allocation that the stations hold, with the estimates that it was made on.
 *
 * @param nodeIds in the order of the channels; a node's probe key is its place here, from 1
 * @param relayId empty when the relay carries nothing
 * @param factors the allocation as it is pushed, by station id
 * @param sinkWeight a_d2, for symbols in the sink's own units
 * @param direct how direct AirComp would do on the same channels
 * @param complete false if a station was left out because it did not confirm
 */
public record AllocationPlan(
        int epoch,
        String policy,
        List<String> nodeIds,
        Optional<String> relayId,
        Channels channels,
        Allocation allocation,
        Map<String, ScalingFactors> factors,
        Complex sinkWeight,
        Performance direct,
        boolean complete) {

    static int probeKey(int node) {
        return node + 1;
    }

    /** The part of β_k that comes through the relay, under this plan's or any other allocation. */
    Complex relayed(Allocation actual, int node) {
        return actual.sinkSlot2()
                .times(channels.relayToSink())
                .times(actual.relayGain())
                .times(channels.toRelay(node))
                .times(actual.slot1(node));
    }

    /** The power over the noise at which the strongest node's data reaches a hop's receiver. */
    double strongestArrival(Hop hop) {
        return IntStream.range(0, nodeIds.size())
                .mapToDouble(node -> hop == Hop.RELAY
                        ? channels.toRelay(node).times(allocation.slot1(node)).power()
                        : channels.toSink(node).times(allocation.slot2(node)).power())
                .max()
                .orElse(0);
    }

    List<RoundResult.NodeLink> links() {
        return IntStream.range(0, nodeIds.size())
                .mapToObj(node -> {
                    double whole = Model.coefficient(channels, allocation, node).magnitude();
                    return new RoundResult.NodeLink(
                            nodeIds.get(node),
                            Decibels.ofPower(channels.toSink(node).power()),
                            Decibels.ofPower(channels.toRelay(node).power()),
                            allocation.powerMw(node),
                            whole > 0 ? Math.min(1, relayed(allocation, node).magnitude() / whole) : 0);
                })
                .toList();
    }
}
