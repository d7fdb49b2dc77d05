package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cohrelay.base.Text;
import org.cohrelay.control.decoding.SlotDecoder;
import org.cohrelay.control.decoding.WeightForecast;
import org.cohrelay.control.estimation.ChannelForecast;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.function.FunctionCodec;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.AirFormat;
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
    private final FrameSelector frames;
    private final ChannelSounder sounder;
    private final PowerAllocator allocator;
    private final SoundingSchedule schedule;
    private final FunctionCodec codec;
    private RoundAttempts attempts = new RoundAttempts();
    private long round;
    private long aggregationCount;
    private boolean over = true;

    public RoundSequencer(ControllerSettings settings) {
        this.settings = settings;
        network = new NetworkState(settings);
        frames = new FrameSelector(settings, network);
        sounder = new ChannelSounder(network, frames);
        allocator = new PowerAllocator(network, notes, settings, this::forecast);
        schedule = new SoundingSchedule(settings.soundingInterval());
        codec = new FunctionCodec(settings.functions());
    }

    /** Starts a round with the stations that can be reached now. */
    public void begin(long number, List<StationInfo> stations) {
        round = number;
        attempts = new RoundAttempts();
        network.clock().beginRound();
        sounder.beginRound();
        allocator.withdrawProposal();
        if (network.refresh(stations)) {
            schedule.demand();
            noteOldStations(stations);
        }
        over = !network.hasSinkAndNode();
        if (!over) {
            prepareAggregation();
        }
    }

    /** The call that is due, or empty once the round is over. Asking changes nothing. */
    public Optional<RadioRequest> next() {
        if (over) {
            return Optional.empty();
        }
        if (sounder.isActive()) {
            return Optional.of(new RadioRequest.Exchange(sounder.order(round)));
        }
        if (allocator.proposal().isPresent()) {
            return allocator.proposal().map(RadioRequest.Push::new);
        }
        return allocator.held().map(plan -> new RadioRequest.Exchange(aggregationOrder(plan.epoch())));
    }

    /** Reports that a plan's factors were pushed, and which stations confirmed them. */
    public void pushed(AllocationPlan plan, Set<String> confirmed) {
        sounder.cancel();
        allocator.pushed(plan, confirmed);
    }

    /** Reports an exchange, with each station's report by its id. */
    public void exchanged(Order order, Map<String, StationReport> reports) {
        notes.review(reports);
        double start = network.timeOf(order, reports);
        allocator.withdrawProposal();
        if (order instanceof Order.Sounding sounding) {
            attempts.sounded();
            sounder.estimate(sounding, reports, start);
            if (!sounder.isActive()) {
                endSoundingPass();
            }
        } else {
            sounder.cancel();
            allocator.held().ifPresent(plan -> aggregated((Order.Aggregation) order, plan, reports, start));
        }
    }

    /** Ends the round. {@code inhibited}: the inhibit switch kept the stations off the air. */
    public RoundResult finish(boolean inhibited) {
        Optional<AggregationResult> last = attempts.last();
        last.ifPresentOrElse(result -> schedule.endRound(result.measuredOverPredicted()), schedule::demand);
        RoundResult.Attendance attendance = AttendanceCheck.of(network, last);
        RoundStatus status = last.map(result -> result.status(
                        !attendance.missing().isEmpty() || !attendance.faint().isEmpty()))
                .orElse(RoundStatus.LOST);
        Optional<FunctionCodec.Decoded> decoded = last.flatMap(AggregationResult::decoded);
        decoded.ifPresent(result -> result.notes().forEach(notes::note));
        diagnose(last);
        if (status == RoundStatus.LOST && inhibited) {
            notes.blameInhibit();
        }
        decoded = decoded.filter(result -> status != RoundStatus.LOST);
        return new RoundResult(
                round,
                status,
                decoded.map(FunctionCodec.Decoded::values).orElse(Map.of()),
                decoded.map(FunctionCodec.Decoded::countErrors).orElse(Map.of()),
                attendance,
                last.map(result -> result.figures(network.limits().relayMaxPowerMw())),
                attempts.effort(network.clock().roundSeconds()),
                allocator.held().map(plan -> plan.links(forecast())).orElse(List.of()),
                notes.drain());
    }

    /** The channels as they are predicted for the next aggregation. */
    public ChannelForecast forecast() {
        return network.forecast(
                FrameTiming.of(aggregationOrder(1)), network.clock().nextStart(), OptionalDouble.empty());
    }

    /** The allocation that the policy gives on that forecast. Empty when no node has a path to the sink. */
    public Optional<AllocationPlan> bestPlan() {
        return allocator.proposal().or(() -> allocator.allocate(Set.of()));
    }

    private void noteOldStations(List<StationInfo> stations) {
        List<String> old = stations.stream()
                .filter(station -> station.version() < AirFormat.LATEST_VERSION)
                .map(StationInfo::id)
                .toList();
        if (!old.isEmpty() && old.size() < stations.size()) {
            notes.note(
                    Text.listed(old)
                            + ": of version 1, so all stations use that air format, which suffers more from poor oscillators and echoes. Upgrade when you can.");
        }
    }

    private Order.Aggregation aggregationOrder(int epoch) {
        int probeSeed = (int) SplitMix.at(settings.seed(), aggregationCount);
        return new Order.Aggregation(round, frames.forAggregation(), epoch, probeSeed, codec.encoding());
    }

    /** Sounds if the estimates will be stale, and otherwise pushes new factors if the channels will have moved. */
    private void prepareAggregation() {
        boolean stale = schedule.isDue()
                || sounder.isUnsettled()
                || allocator.held().filter(this::isWorthSounding).isPresent();
        if (!(stale && sounder.start())
                && allocator
                        .held()
                        .filter(plan -> plan.complete() && !plan.isOutdated(forecast()))
                        .isEmpty()) {
            allocator.propose();
        }
    }

    private void endSoundingPass() {
        schedule.sounded();
        if (sounder.isUnsettled() && sounder.start()) {
            return;
        }
        allocator.propose();
        if (allocator
                        .proposal()
                        .filter(plan -> raisesPilots(plan) || isWorthSounding(plan))
                        .isPresent()
                && sounder.start()) {
            allocator.withdrawProposal();
        }
    }

    private boolean isWorthSounding(AllocationPlan plan) {
        ChannelForecast without = forecast();
        ChannelForecast with = network.forecast(
                without.timing(),
                network.clock().startAfterSounding(sounder.passSeconds()),
                OptionalDouble.of(without.start()));
        return SoundingSchedule.isWorthwhile(plan, without, with);
    }

    /** Pilots that were weaker than the data of a new plan give too coarse an estimate. */
    private boolean raisesPilots(AllocationPlan plan) {
        boolean atRelay = network.track(Hop.RELAY).suitPilotsTo(plan.strongestArrival(Hop.RELAY));
        boolean atSink = network.track(Hop.SINK).suitPilotsTo(plan.strongestArrival(Hop.SINK));
        return atRelay || atSink;
    }

    private void aggregated(
            Order.Aggregation order, AllocationPlan plan, Map<String, StationReport> reports, double start) {
        aggregationCount++;
        codec.adopt(order.encoding());
        EffectiveAllocation sent = new EffectiveAllocation(plan, reports);
        WeightForecast weights = sent.weights(network.forecast(FrameTiming.of(order), start, OptionalDouble.empty()));
        boolean lastChance = attempts.nextIsLast();
        Optional<AggregationResult> result = network.reception(reports, Hop.SINK)
                .filter(slot -> slot.symbols().length() == SlotLayout.of(order).length()
                        && !sent.heard().isEmpty())
                .flatMap(slot ->
                        new SlotDecoder(order, slot.symbols().toSamples().scale(plan.sinkWeight()), weights).decode())
                .map(slot -> new AggregationResult(sent, weights, slot, codec, lastChance));
        attempts.aggregated(result);

        boolean late = frames.observe(order, reports);
        boolean spoiled = result.filter(AggregationResult::isSpoiled).isPresent();
        if (network.observe(reports) || (spoiled && !result.orElseThrow().metInterference())) {
            schedule.demand();
        }
        boolean failed = (spoiled && !(result.orElseThrow().wasForeseen() && attempts.hasSounded()))
                || sent.lacksFactors()
                || sent.relayOverloaded()
                || (late
                        && frames.forAggregation().turnaroundMs()
                                != order.frame().turnaroundMs());
        over = !attempts.needsRescaling() && !(failed && attempts.takeRetry());
        if (!over) {
            prepareAggregation();
            if (sent.lacksFactors() && !sounder.isActive()) {
                allocator.propose();
            }
        }
    }

    private void diagnose(Optional<AggregationResult> last) {
        if (!network.hasSinkAndNode()) {
            notes.note((network.sink().isEmpty() ? "No sink" : "No node")
                    + " answers. Check its power and its serial line.");
        } else if (last.isEmpty()) {
            if (!notes.hasFaults()) {
                notes.note(FailureDiagnosis.ofSilence(network));
            }
        } else if (last.get().decoded().isEmpty()) {
            notes.note("No node that is counted had a reading.");
        } else if (last.get().isSpoiled()) {
            notes.note(FailureDiagnosis.ofSpoiled(
                    last.get(), settings.sync(), frames.forAggregation().turnaroundMs()));
        }
    }
}
