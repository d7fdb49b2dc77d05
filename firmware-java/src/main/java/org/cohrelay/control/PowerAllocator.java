package org.cohrelay.control;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Text;
import org.cohrelay.control.estimation.ReceiverTracker;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;

/** Allocates on the estimated channels, and has the stations take the factors. */
final class PowerAllocator {
    private static final int MOST_TRIES = 4;
    private static final int LAST_EPOCH = 0xffff;

    private final Radio radio;
    private final NetworkState network;
    private final RoundNotes diagnosis;
    private final Policy policy;
    private int epoch;

    PowerAllocator(Radio radio, NetworkState network, RoundNotes diagnosis, Policy policy) {
        this.radio = radio;
        this.network = network;
        this.diagnosis = diagnosis;
        this.policy = Policies.withFallback(policy);
    }

    /** Empty when no node has a way to the sink. Those that do not confirm are left out, and the rest allocated again. */
    Optional<AllocationPlan> plan() {
        Set<String> leftOut = new HashSet<>();
        Optional<AllocationPlan> plan = allocate(leftOut);
        for (int tries = 1; plan.isPresent(); tries++) {
            Map<String, ScalingFactors> factors = factors(plan.get());
            Set<String> silent = new TreeSet<>(factors.keySet());
            silent.removeAll(radio.push(plan.get().epoch(), factors));
            if (silent.isEmpty() || tries == MOST_TRIES) {
                break;
            }
            diagnosis.note(
                    Text.listed(List.copyOf(silent)) + ": the factors were not confirmed. Check the serial line.");
            leftOut.addAll(silent);
            plan = allocate(leftOut);
        }
        return plan;
    }

    private Optional<AllocationPlan> allocate(Set<String> leftOut) {
        ReceiverTracker atSink = network.track(Hop.SINK);
        ReceiverTracker atRelay = network.track(Hop.RELAY);
        Optional<String> relay = network.relay()
                .map(StationInfo::id)
                .filter(id -> !leftOut.contains(id) && atSink.link(id).isUsable());
        List<String> ids = network.nodes().stream()
                .map(StationInfo::id)
                .filter(id -> !leftOut.contains(id))
                .filter(id -> atSink.link(id).isUsable()
                        || (relay.isPresent() && atRelay.link(id).isUsable()))
                .toList();
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        if (relay.isEmpty() && network.relay().isPresent() && leftOut.isEmpty()) {
            diagnosis.note(
                    "The sink does not hear the relay well enough, so all nodes send directly. Check the relay's power and antenna.");
        }
        Channels channels = network.channels(ids, relay);
        PolicySettings limits = network.limits();
        Policy used = relay.isPresent() ? policy : Policies.AIRCOMP;
        PolicyResult result = used.allocate(channels, limits);
        if (!result.converged()) {
            diagnosis.note(
                    used.name() + " did not converge, so " + Policies.COHRELAY_PLUS.name() + " is used instead.");
            used = Policies.COHRELAY_PLUS;
        }
        Allocation allocation = result.allocation();
        noteUnserved(ids, allocation, used);
        epoch = epoch % LAST_EPOCH + 1;
        return Optional.of(new AllocationPlan(
                epoch,
                used.name(),
                ids,
                relay.filter(id -> !allocation.relayGain().isZero()),
                channels,
                allocation,
                allocation.sinkSlot2().times(1 / Math.sqrt(atSink.noisePower())),
                Model.evaluate(
                        channels, Policies.AIRCOMP.allocate(channels, limits).allocation()),
                leftOut.isEmpty()));
    }

    private Map<String, ScalingFactors> factors(AllocationPlan plan) {
        Map<String, ScalingFactors> factors = new LinkedHashMap<>();
        Allocation allocation = plan.allocation();
        for (int node = 0; node < plan.nodeIds().size(); node++) {
            String id = plan.nodeIds().get(node);
            factors.put(
                    id,
                    new ScalingFactors(
                            AllocationPlan.probeKey(node),
                            factor(id, Hop.RELAY, allocation.slot1(node)),
                            factor(id, Hop.SINK, allocation.slot2(node))));
        }
        plan.relayId().ifPresent(id -> {
            Complex gain = allocation
                    .relayGain()
                    .times(1 / Math.sqrt(network.track(Hop.RELAY).noisePower()));
            factors.put(
                    id,
                    new ScalingFactors(
                            AllocationPlan.probeKey(plan.nodeIds().size()),
                            ScalingFactors.Factor.NONE,
                            factor(id, Hop.SINK, gain)));
        });
        return factors;
    }

    private ScalingFactors.Factor factor(String id, Hop hop, Complex value) {
        return value.isZero()
                ? ScalingFactors.Factor.NONE
                : ScalingFactors.Factor.of(value, network.track(hop).link(id).advance());
    }

    private void noteUnserved(List<String> ids, Allocation allocation, Policy used) {
        List<String> unserved = IntStream.range(0, ids.size())
                .filter(node -> allocation.powerMw(node) == 0)
                .mapToObj(ids::get)
                .toList();
        if (!unserved.isEmpty()) {
            String remedy = used.name().equals(Policies.OPTIMAL.name())
                    ? "Raise --node-power-mw."
                    : "Change --relay-share, or use --policy optimal.";
            diagnosis.note(Text.listed(unserved) + ": " + used.name() + " gives no power to the only path. " + remedy);
        }
    }
}
