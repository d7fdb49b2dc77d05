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
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;

/** Allocates power on the estimated channels, and keeps track of the plan that the stations hold. */
final class PowerAllocator {
    private static final int MOST_TRIES = 4;
    private static final int LAST_EPOCH = 0xffff;

    private final NetworkState network;
    private final RoundNotes diagnosis;
    private final Policy policy;
    private final Set<String> unconfirmed = new HashSet<>();
    private Optional<AllocationPlan> proposal = Optional.empty();
    private Optional<AllocationPlan> held = Optional.empty();
    private int pushes;
    private int epoch;

    PowerAllocator(NetworkState network, RoundNotes diagnosis, Policy policy) {
        this.network = network;
        this.diagnosis = diagnosis;
        this.policy = Policies.withFallback(policy);
    }

    /** The plan that waits to be pushed. */
    Optional<AllocationPlan> proposal() {
        return proposal;
    }

    /** The plan whose factors the stations hold. Empty when no node has a path to the sink. */
    Optional<AllocationPlan> held() {
        return held;
    }

    /** Proposes a plan for the present estimates. */
    void propose() {
        unconfirmed.clear();
        pushes = 0;
        reallocate();
    }

    void withdrawProposal() {
        proposal = Optional.empty();
    }

    /** Stations that did not confirm are left out, and a new plan is proposed for the rest. */
    void pushed(AllocationPlan plan, Set<String> confirmed) {
        Set<String> silent = new TreeSet<>(plan.factors().keySet());
        silent.removeAll(confirmed);
        if (silent.isEmpty() || ++pushes >= MOST_TRIES) {
            held = Optional.of(plan);
            proposal = Optional.empty();
            return;
        }
        diagnosis.note(Text.listed(List.copyOf(silent)) + ": the factors were not confirmed. Check the serial line.");
        unconfirmed.addAll(silent);
        reallocate();
    }

    private void reallocate() {
        proposal = allocate(unconfirmed);
        if (proposal.isEmpty()) {
            held = Optional.empty();
        }
    }

    Optional<AllocationPlan> allocate(Set<String> leftOut) {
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
        Optional<String> forwarding = relay.filter(id -> !allocation.relayGain().isZero());
        return Optional.of(new AllocationPlan(
                epoch,
                used.name(),
                ids,
                forwarding,
                channels,
                allocation,
                factors(ids, forwarding, allocation),
                allocation.sinkSlot2().times(1 / Math.sqrt(atSink.noisePower())),
                Model.evaluate(
                        channels, Policies.AIRCOMP.allocate(channels, limits).allocation()),
                leftOut.isEmpty()));
    }

    private Map<String, ScalingFactors> factors(List<String> ids, Optional<String> relay, Allocation allocation) {
        Map<String, ScalingFactors> factors = new LinkedHashMap<>();

        for (int node = 0; node < ids.size(); node++) {
            String id = ids.get(node);
            factors.put(
                    id,
                    new ScalingFactors(
                            AllocationPlan.probeKey(node),
                            factor(id, Hop.RELAY, allocation.slot1(node)),
                            factor(id, Hop.SINK, allocation.slot2(node))));
        }
        relay.ifPresent(id -> {
            Complex gain = allocation
                    .relayGain()
                    .times(1 / Math.sqrt(network.track(Hop.RELAY).noisePower()));
            factors.put(
                    id,
                    new ScalingFactors(
                            AllocationPlan.probeKey(ids.size()),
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
