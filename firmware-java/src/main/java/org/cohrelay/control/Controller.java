package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.function.Codec;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.Report;
import org.cohrelay.waveform.SlotLayout;

/**
 * Runs rounds: sound if the estimates are stale, allocate, push the factors, aggregate. What it does follows from its
 * settings and the radio's answers alone, so a recording of those repeats a run exactly. Not safe for several threads.
 */
public final class Controller {

    private final Radio radio;
    private final Hindsight hindsight;
    private final LoopSettings settings;
    private final Network network;
    private final Diagnosis diagnosis = new Diagnosis();
    private final Sounder sounder;
    private final Planner planner;
    private final SoundingSchedule schedule;
    private final Codec codec;
    private Optional<Plan> plan = Optional.empty();
    private long exchanges;

    public Controller(Radio radio, LoopSettings settings) {
        this(radio, Hindsight.NONE, settings);
    }

    public Controller(Radio radio, Hindsight hindsight, LoopSettings settings) {
        this.radio = radio;
        this.hindsight = hindsight;
        this.settings = settings;
        network = new Network(settings);
        sounder = new Sounder(radio, hindsight, network, diagnosis);
        planner = new Planner(radio, network, diagnosis, settings.policy());
        schedule = new SoundingSchedule(settings.soundingInterval());
        codec = new Codec(settings.functions());
    }

    /** {@code round}: rises from call to call; nodes take a new reading for each. */
    public RoundResult run(long round) {
        if (network.refresh(radio.stations())) {
            schedule.demand();
        }
        if (network.sink().isEmpty() || network.nodes().isEmpty()) {
            diagnosis.note((network.sink().isEmpty() ? "No sink" : "No node")
                    + " answers. Check its power and its serial line.");
            return result(round, new Attempts());
        }
        Attempts attempts = new Attempts();
        prepare(round, attempts);
        aggregateUntilSettled(round, attempts);
        if (attempts.last().isEmpty()) {
            schedule.demand();
            diagnosis.note(
                    "Nothing reached the sink. Check that the stations are on one frequency, and neither out of range nor so loud that receivers clip.");
        }
        return result(round, attempts);
    }

    private void prepare(long round, Attempts attempts) {
        if (schedule.isDue() || hindsight.soundedAnyway(network.nodes())) {
            attempts.sounded(sound(round));
        } else if (plan.filter(Plan::complete).isEmpty()) {
            plan = planner.plan();
        }
    }

    private void aggregateUntilSettled(long round, Attempts attempts) {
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

    private boolean outgrewPilots(Plan made) {
        boolean atRelay = network.track(Leg.RELAY).suitPilotsTo(made.strongestArrival(Leg.RELAY));
        boolean atSink = network.track(Leg.SINK).suitPilotsTo(made.strongestArrival(Leg.SINK));
        return atRelay || atSink;
    }

    private record Outcome(Delivery delivery, Optional<Aggregation> aggregation, boolean channelsChanged) {}

    private Outcome aggregate(long round, Plan planned, boolean lastChance) {
        int probeSeed = (int) SplitMix.at(settings.seed(), exchanges++);
        Order.Aggregation order = hindsight.asSent(
                new Order.Aggregation(round, network.frame(), planned.epoch(), probeSeed, codec.encoding()));
        codec.adopt(order.encoding());
        Plan held = hindsight
                .otherFactors(order)
                .map(factors -> ForeignPlan.of(factors, planned, network))
                .orElse(planned);
        Map<String, Report> reports = radio.exchange(order);
        diagnosis.review(reports);
        Delivery delivery = new Delivery(held, reports);
        ErrorBudget budget = ErrorBudget.of(delivery, network, network.lockError(order));
        boolean changed = network.observe(reports);
        if (changed) {
            schedule.demand();
        }
        SlotLayout layout = SlotLayout.of(order);
        Optional<Aggregation> aggregation = network.reception(reports, Leg.SINK)
                .filter(heard -> heard.symbols().length() == layout.length()
                        && !delivery.heard().isEmpty())
                .map(heard -> new Aggregation(
                        delivery, budget, new Slot(layout, heard, delivery, budget), codec, lastChance));
        return new Outcome(delivery, aggregation, changed);
    }

    private RoundResult result(long round, Attempts attempts) {
        Optional<Aggregation> aggregation = attempts.last();
        RoundResult.Attendance attendance = RollCall.of(network, aggregation);
        Status status = aggregation
                .map(heard -> heard.status(!attendance.missing().isEmpty()))
                .orElse(Status.LOST);
        Optional<Codec.Decoded> decoded = aggregation.flatMap(Aggregation::decoded);
        decoded.ifPresent(result -> result.notes().forEach(diagnosis::note));
        if (aggregation.filter(Aggregation::isSpoiled).isPresent()) {
            diagnosis.note(
                    "The probes' error is well above the prediction. If this recurs, look for interference, channels that"
                            + " change within a round, or oscillators poorer than --oscillator-walk-hz.");
        }
        if (aggregation.isPresent() && decoded.isEmpty()) {
            diagnosis.note("No node that was heard had a reading.");
        }
        if (status == Status.LOST && radio.wasInhibited()) {
            diagnosis.blameInhibit();
        }
        return new RoundResult(
                round,
                status,
                status == Status.LOST ? Map.of() : decoded.orElseThrow().values(),
                attendance,
                aggregation.map(heard -> heard.figures(network.limits().relayMaxPowerMw())),
                attempts.effort(),
                plan.map(Plan::links).orElse(List.of()),
                diagnosis.drain());
    }
}
