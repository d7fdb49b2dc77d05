package org.cohrelay.link.controller;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Reply.Status;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationReport;
import org.cohrelay.radio.Term;
import org.jspecify.annotations.Nullable;

/** Collects the reports of an exchange from one line. */
final class ReportCollector {
    /** Spares the line a poll every few milliseconds, and is short enough to keep the watchdogs fed. */
    private static final Duration HOLD = Duration.ofMillis(200);

    /** The longest exchange takes under two seconds on the air. A large simulated testbed takes longer. */
    private static final Duration LONGEST_BUSY = Duration.ofSeconds(8);

    /** For a station that says at once that it is busy. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    private final LinkSession dialogue;
    private final FrameTransport traffic;

    ReportCollector(LinkSession dialogue, FrameTransport traffic) {
        this.dialogue = dialogue;
        this.traffic = traffic;
    }

    /** A station whose report could not be had is left out. */
    Map<String, StationReport> collect(List<RemoteStation> members, Order order) throws InterruptedException {
        Map<RemoteStation, Reply> replies =
                awaitEnd(members.stream().filter(RemoteStation::isAnswering).toList());
        Map<String, StationReport> reports = new LinkedHashMap<>();
        for (RemoteStation member : members) {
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

    private Map<RemoteStation, Reply> awaitEnd(List<RemoteStation> members) throws InterruptedException {
        Map<RemoteStation, Reply> replies = new HashMap<>();
        long start = System.nanoTime();
        List<RemoteStation> busy = members;
        while (!busy.isEmpty() && System.nanoTime() - start < LONGEST_BUSY.toNanos()) {
            long nextPoll = System.nanoTime() + POLL_INTERVAL.toNanos();
            Map<RemoteStation, Reply> latest =
                    StationPoller.collect(dialogue, traffic, HOLD).call(busy);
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
    private Optional<StationReport> report(RemoteStation member, Reply.Summary summary, Order order)
            throws InterruptedException {
        Role role = member.info().role();
        if (summary instanceof Reply.RelaySummary relay && role == Role.RELAY) {
            return Optional.of(new StationReport.Relay(
                    relay.relayHop(), relay.sinkHop(), reception(member, relay.slot()), relay.forwardScale()));
        }
        if (summary instanceof Reply.SinkSummary sink && role == Role.SINK) {
            return Optional.of(new StationReport.Sink(sink.sinkHop(), reception(member, sink.slot())));
        }
        return summary instanceof Reply.NodeSummary node && role == Role.NODE && fits(node.report(), order)
                ? Optional.of(node.report())
                : Optional.empty();
    }

    private static boolean fits(StationReport.Node report, Order order) {
        if (!report.hasReading()) {
            return true;
        }
        return order instanceof Order.Aggregation aggregation
                && report.overshoots().size()
                        == aggregation.encoding().terms().stream()
                                .filter(Term.Moments.class::isInstance)
                                .count();
    }

    private @Nullable ReceivedSlot reception(RemoteStation member, Optional<Reply.Slot> slot)
            throws InterruptedException {
        return slot.isEmpty()
                ? null
                : new SymbolDownload(dialogue, traffic, member, slot.get())
                        .run()
                        .orElse(null);
    }
}
