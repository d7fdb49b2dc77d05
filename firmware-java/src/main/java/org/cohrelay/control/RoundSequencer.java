package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.function.FunctionCodec;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/**
 * The control loop as a state machine: sound, estimate, allocate, push, aggregate, decode, judge. {@link #next} says
 * which call to the radio is due, and the caller reports each call that was made, with its answer. The state follows
 * from the settings and those reports alone. Not thread-safe.
 */
public final class RoundSequencer {
    private final ControllerSettings settings;
    private final NetworkState network;
    private final RoundNotes notes = new RoundNotes();
    private final ChannelSounder sounder;
    private final PowerAllocator allocator;
    private final SoundingSchedule schedule;
    private final FunctionCodec codec;
    private RoundAttempts attempts = new RoundAttempts();
    private long round;
    private long aggregationCount;
    private boolean estimatesAreNew;
    private boolean pilotsRaised;
    private boolean channelsChanged;
    private boolean over = true;

    public RoundSequencer(ControllerSettings settings) {
        this.settings = settings;
        network = new NetworkState(settings);
        sounder = new ChannelSounder(network);
        allocator = new PowerAllocator(network, notes, settings.policy());
        schedule = new SoundingSchedule(settings.soundingInterval());
        codec = new FunctionCodec(settings.functions());
    }

    /** Starts a round with the stations that can be reached now. */
    public void begin(long number, List<StationInfo> stations) {
        round = number;
        attempts = new RoundAttempts();
        sounder.cancel();
        allocator.withdrawProposal();
        if (network.refresh(stations)) {
            schedule.demand();
        }
        over = !network.hasSinkAndNode();
        if (over) {
            return;
        }
        if (schedule.isDue()) {
            sounder.start();
        } else if (allocator.held().filter(AllocationPlan::complete).isEmpty()) {
            allocate();
        }
    }

    /** The call that is due, or empty once the round is over. Asking changes nothing. */
    public Optional<RadioRequest> next() {
        if (sounder.isActive()) {
            return Optional.of(new RadioRequest.Exchange(sounder.order(round)));
        }
        if (allocator.proposal().isPresent()) {
            return allocator.proposal().map(RadioRequest.Push::new);
        }
        if (over) {
            return Optional.empty();
        }
        int probeSeed = (int) SplitMix.at(settings.seed(), aggregationCount);
        return allocator
                .held()
                .map(plan -> new RadioRequest.Exchange(
                        new Order.Aggregation(round, network.frame(), plan.epoch(), probeSeed, codec.encoding())));
    }

    /** Reports that a plan's factors were pushed, and which stations confirmed them. */
    public void pushed(AllocationPlan plan, Set<String> confirmed) {
        sounder.cancel();
        allocator.pushed(plan, confirmed);
        checkPilotLevel();
    }

    /** Reports an exchange, with each station's report by its id. */
    public void exchanged(Order order, Map<String, StationReport> reports) {
        notes.review(reports);
        if (order instanceof Order.Sounding sounding) {
            attempts.sounded();
            sounder.estimate(sounding, reports);
            if (!sounder.isActive()) {
                estimatesAreNew = true;
                allocate();
            }
        } else {
            sounder.cancel();
            allocator.withdrawProposal();
            allocator.held().ifPresent(plan -> aggregated((Order.Aggregation) order, plan, reports));
        }
    }

    /** Ends the round. {@code inhibited}: the inhibit switch kept the stations off the air. */
    public RoundResult finish(boolean inhibited) {
        if (!network.hasSinkAndNode()) {
            notes.note((network.sink().isEmpty() ? "No sink" : "No node")
                    + " answers. Check its power and its serial line.");
        } else if (attempts.last().isEmpty()) {
            schedule.demand();
            notes.note(
                    "Nothing reached the sink. Check that the stations are on one frequency, and neither out of range nor so loud that receivers clip.");
        } else if (over) {
            AggregationResult last = attempts.last().orElseThrow();
            schedule.endRound(last.measuredOverPredicted(), last.isSpoiled(), channelsChanged);
        }
        return result(inhibited);
    }

    /** The channel estimates and the stations. */
    public NetworkState network() {
        return network;
    }

    /** The allocation that the policy gives on the present estimates. Empty when no node has a path to the sink. */
    public Optional<AllocationPlan> bestPlan() {
        return allocator.proposal().or(() -> allocator.allocate(Set.of()));
    }

    private void allocate() {
        allocator.propose();
        checkPilotLevel();
    }

    /** Pilots that were weaker than the data of the new plan give too coarse an estimate, and are sent once more. */
    private void checkPilotLevel() {
        if (!estimatesAreNew || allocator.proposal().isPresent()) {
            return;
        }
        estimatesAreNew = false;
        pilotsRaised =
                !pilotsRaised && allocator.held().filter(this::raisesPilots).isPresent();
        if (pilotsRaised) {
            sounder.start();
        } else {
            schedule.sounded();
        }
    }

    private boolean raisesPilots(AllocationPlan plan) {
        boolean atRelay = network.track(Hop.RELAY).suitPilotsTo(plan.strongestArrival(Hop.RELAY));
        boolean atSink = network.track(Hop.SINK).suitPilotsTo(plan.strongestArrival(Hop.SINK));
        return atRelay || atSink;
    }

    private void aggregated(Order.Aggregation order, AllocationPlan plan, Map<String, StationReport> reports) {
        aggregationCount++;
        codec.adopt(order.encoding());
        EffectiveAllocation delivery = new EffectiveAllocation(plan, reports);
        ErrorBudget budget = ErrorBudget.of(delivery, network, network.lockError(order));
        channelsChanged = network.observe(reports);
        if (channelsChanged) {
            schedule.demand();
        }
        SlotLayout layout = SlotLayout.of(order);
        boolean lastChance = attempts.nextIsLast();
        Optional<AggregationResult> aggregation = network.reception(reports, Hop.SINK)
                .filter(heard -> heard.symbols().length() == layout.length()
                        && !delivery.heard().isEmpty())
                .map(heard -> new AggregationResult(
                        delivery, budget, new SlotDecoder(layout, heard, delivery, budget), codec, lastChance));
        over = !attempts.callsForAnother(delivery, aggregation);
        if (!over && channelsChanged) {
            sounder.start();
        } else if (delivery.lacksFactors()) {
            allocate();
        }
    }

    private RoundResult result(boolean inhibited) {
        Optional<AggregationResult> aggregation = attempts.last();
        RoundResult.Attendance attendance = AttendanceCheck.of(network, aggregation);
        RoundStatus status = aggregation
                .map(heard -> heard.status(!attendance.missing().isEmpty()))
                .orElse(RoundStatus.LOST);
        Optional<FunctionCodec.Decoded> decoded = aggregation.flatMap(AggregationResult::decoded);
        decoded.ifPresent(result -> result.notes().forEach(notes::note));
        if (aggregation.filter(AggregationResult::isSpoiled).isPresent()) {
            notes.note(
                    "The probes' error is well above the prediction. If this recurs, look for interference, channels that"
                            + " change within a round, or oscillators poorer than --oscillator-walk-hz.");
        }
        if (aggregation.isPresent() && decoded.isEmpty()) {
            notes.note("No node that was heard had a reading.");
        }
        if (status == RoundStatus.LOST && inhibited) {
            notes.blameInhibit();
        }
        return new RoundResult(
                round,
                status,
                status == RoundStatus.LOST ? Map.of() : decoded.orElseThrow().values(),
                attendance,
                aggregation.map(heard -> heard.figures(network.limits().relayMaxPowerMw())),
                attempts.effort(),
                allocator.held().map(AllocationPlan::links).orElse(List.of()),
                notes.drain());
    }
}
