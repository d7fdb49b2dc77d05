package org.cohrelay.serial;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.Term;
import org.cohrelay.wire.Reply;
import org.cohrelay.wire.Reply.Status;
import org.jspecify.annotations.Nullable;

/** Collects the reports of an exchange from one line. */
final class Harvest {
    /** Spares the line a poll every few milliseconds, and is short enough to keep the watchdogs fed. */
    private static final Duration HOLD = Duration.ofMillis(200);

    /** The longest exchange takes under two seconds on the air. A large simulated testbed takes longer. */
    private static final Duration LONGEST_BUSY = Duration.ofSeconds(8);

    /** For a station that says at once that it is busy. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    private final Dialogue dialogue;
    private final Traffic traffic;

    Harvest(Dialogue dialogue, Traffic traffic) {
        this.dialogue = dialogue;
        this.traffic = traffic;
    }

    /** A station whose report could not be had is left out. */
    Map<String, Report> collect(List<Member> members, Order order) throws InterruptedException {
        Map<Member, Reply> replies =
                awaitEnd(members.stream().filter(Member::isAnswering).toList());
        Map<String, Report> reports = new LinkedHashMap<>();
        for (Member member : members) {
            Reply reply = replies.get(member);
            if (reply == Status.MISSED) {
                dialogue.noteLoss();
            } else if (reply instanceof Reply.Summary summary) {
                report(member, summary, order)
                        .ifPresent(report -> reports.put(member.info().id(), report));
            }
        }
        return reports;
    }

    private Map<Member, Reply> awaitEnd(List<Member> members) throws InterruptedException {
        Map<Member, Reply> replies = new HashMap<>();
        long start = System.nanoTime();
        List<Member> busy = members;
        while (!busy.isEmpty() && System.nanoTime() - start < LONGEST_BUSY.toNanos()) {
            long nextPoll = System.nanoTime() + POLL_INTERVAL.toNanos();
            Map<Member, Reply> latest =
                    RollCall.collect(dialogue, traffic, HOLD).call(busy);
            replies.putAll(latest);
            busy = busy.stream()
                    .filter(member -> latest.get(member) == Status.BUSY)
                    .toList();
            if (!busy.isEmpty()) {
                TimeUnit.NANOSECONDS.sleep(nextPoll - System.nanoTime());
            }
        }
        return replies;
    }

    /** Empty for a summary that does not fit the station or the order, as other people's firmware may send. */
    private Optional<Report> report(Member member, Reply.Summary summary, Order order) throws InterruptedException {
        Role role = member.info().role();
        if (summary instanceof Reply.RelaySummary relay && role == Role.RELAY) {
            return Optional.of(new Report.Relay(
                    relay.relayLeg(), relay.sinkLeg(), reception(member, relay.slot()), relay.forwardScale()));
        }
        if (summary instanceof Reply.SinkSummary sink && role == Role.SINK) {
            return Optional.of(new Report.Sink(sink.sinkLeg(), reception(member, sink.slot())));
        }
        return summary instanceof Reply.NodeSummary node && role == Role.NODE && fits(node.report(), order)
                ? Optional.of(node.report())
                : Optional.empty();
    }

    private static boolean fits(Report.Node report, Order order) {
        if (!report.hasReading()) {
            return true;
        }
        return order instanceof Order.Aggregation aggregation
                && report.overshoots().size()
                        == aggregation.encoding().terms().stream()
                                .filter(Term.Moments.class::isInstance)
                                .count();
    }

    private @Nullable Reception reception(Member member, Optional<Reply.Slot> slot) throws InterruptedException {
        return slot.isEmpty()
                ? null
                : new Download(dialogue, traffic, member, slot.get()).run().orElse(null);
    }
}
