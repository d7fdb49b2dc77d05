package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.function.FunctionCodec;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.StationReport;

/**
 * Runs rounds: sound if the estimates are stale, allocate, push the factors, aggregate. What it does follows from its
 * settings and the radio's answers alone, so a recording of those repeats a run exactly. Not safe for several threads.
 */
public final class Controller {

    private final Radio radio;
    private final Hindsight hindsight;
    private final ControllerSettings settings;
    private final NetworkState network;
    private final RoundNotes diagnosis = new RoundNotes();
    private final ChannelSounder sounder;
    private final PowerAllocator planner;
    private final SoundingSchedule schedule;
    private final FunctionCodec codec;
    private Optional<AllocationPlan> plan = Optional.empty();
    private long exchanges;

    public Controller(Radio radio, ControllerSettings settings) {
        this(radio, Hindsight.NONE, settings);
    }

    public Controller(Radio radio, Hindsight hindsight, ControllerSettings settings) {
        this.radio = radio;
        this.hindsight = hindsight;
        this.settings = settings;
        network = new NetworkState(settings);
        sounder = new ChannelSounder(radio, hindsight, network, diagnosis);
        planner = new PowerAllocator(radio, network, diagnosis, settings.policy());
        schedule = new SoundingSchedule(settings.soundingInterval());
        codec = new FunctionCodec(settings.functions());
    }

    /** {@code round}: rises from call to call; nodes take a new reading for each. */
    public RoundResult run(long round) {
        if (network.refresh(radio.stations())) {
            schedule.demand();
        }
        if (network.sink().isEmpty() || network.nodes().isEmpty()) {
            diagnosis.note((network.sink().isEmpty() ? "No sink" : "No node")
                    + " answers. Check its power and its serial line.");
            return result(round, new RoundAttempts());
        }
        RoundAttempts attempts = new RoundAttempts();
        prepare(round, attempts);
        aggregateUntilSettled(round, attempts);
        if (attempts.last().isEmpty()) {
            schedule.demand();
            diagnosis.note(
                    "Nothing reached the sink. Check that the stations are on one frequency, and neither out of range nor so loud that receivers clip.");
        }
        return result(round, attempts);
    }

    private void prepare(long round, RoundAttempts attempts) {
        if (schedule.isDue() || hindsight.soundedAnyway(network.nodes())) {
            attempts.sounded(sound(round));
        } else if (plan.filter(AllocationPlan::complete).isEmpty()) {
            plan = planner.plan();
        }
    }

    private void aggregateUntilSettled(long round, RoundAttempts attempts) {
        while (plan.isPresent()) {
            Outcome outcome = aggregate(round, plan.get(), attempts.nextIsLast());
            boolean again = attempts.callsForAnother(outcome.delivery(), outcome.aggregation());
            if (again && (outcome.channelsChanged() || hindsight.soundedAnyway(network.nodes()))) {
                attempts.sounded(sound(round));
            } else if (outcome.delivery().lacksFactors()) {
                plan = planner.plan();
            }
            if (!again) {
                attempts.last()
                        .ifPresent(heard -> schedule.endRound(
                                heard.measuredOverPredicted(), heard.isSpoiled(), outcome.channelsChanged()));
                return;
            }
        }
    }

    /** Sounds and plans, and returns how many exchanges that took. */
    private int sound(long round) {
        int taken = sounder.sound(round);
        plan = planner.plan();
        if (plan.filter(this::outgrewPilots).isPresent() || hindsight.soundedAnyway(network.nodes())) {
            taken += sounder.sound(round);
            plan = planner.plan();
        }
        schedule.sounded();
        return taken;
    }

    private boolean outgrewPilots(AllocationPlan made) {
        boolean atRelay = network.track(Hop.RELAY).suitPilotsTo(made.strongestArrival(Hop.RELAY));
        boolean atSink = network.track(Hop.SINK).suitPilotsTo(made.strongestArrival(Hop.SINK));
        return atRelay || atSink;
    }

    private record Outcome(
            EffectiveAllocation delivery, Optional<AggregationResult> aggregation, boolean channelsChanged) {}

    private Outcome aggregate(long round, AllocationPlan planned, boolean lastChance) {
        int probeSeed = (int) SplitMix.at(settings.seed(), exchanges++);
        Order.Aggregation order = hindsight.asSent(
                new Order.Aggregation(round, network.frame(), planned.epoch(), probeSeed, codec.encoding()));
        codec.adopt(order.encoding());
        AllocationPlan held = hindsight
                .otherFactors(order)
                .map(factors -> ForeignPlan.of(factors, planned, network))
                .orElse(planned);
        Map<String, StationReport> reports = radio.exchange(order);
        diagnosis.review(reports);
        EffectiveAllocation delivery = new EffectiveAllocation(held, reports);
        ErrorBudget budget = ErrorBudget.of(delivery, network, network.lockError(order));
        boolean changed = network.observe(reports);
        if (changed) {
            schedule.demand();
        }
        SlotLayout layout = SlotLayout.of(order);
        Optional<AggregationResult> aggregation = network.reception(reports, Hop.SINK)
                .filter(heard -> heard.symbols().length() == layout.length()
                        && !delivery.heard().isEmpty())
                .map(heard -> new AggregationResult(
                        delivery, budget, new SlotDecoder(layout, heard, delivery, budget), codec, lastChance));
        return new Outcome(delivery, aggregation, changed);
    }

    private RoundResult result(long round, RoundAttempts attempts) {
        Optional<AggregationResult> aggregation = attempts.last();
        RoundResult.Attendance attendance = AttendanceCheck.of(network, aggregation);
        RoundStatus status = aggregation
                .map(heard -> heard.status(!attendance.missing().isEmpty()))
                .orElse(RoundStatus.LOST);
        Optional<FunctionCodec.Decoded> decoded = aggregation.flatMap(AggregationResult::decoded);
        decoded.ifPresent(result -> result.notes().forEach(diagnosis::note));
        if (aggregation.filter(AggregationResult::isSpoiled).isPresent()) {
            diagnosis.note(
                    "The probes' error is well above the prediction. If this recurs, look for interference, channels that"
                            + " change within a round, or oscillators poorer than --oscillator-walk-hz.");
        }
        if (aggregation.isPresent() && decoded.isEmpty()) {
            diagnosis.note("No node that was heard had a reading.");
        }
        if (status == RoundStatus.LOST && radio.wasInhibited()) {
            diagnosis.blameInhibit();
        }
        return new RoundResult(
                round,
                status,
                status == RoundStatus.LOST ? Map.of() : decoded.orElseThrow().values(),
                attendance,
                aggregation.map(heard -> heard.figures(network.limits().relayMaxPowerMw())),
                attempts.effort(),
                plan.map(AllocationPlan::links).orElse(List.of()),
                diagnosis.drain());
    }
}
