package org.cohrelay.link.controller;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Reply.Status;
import org.cohrelay.link.protocol.Request;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ScalingFactors;

/** Broadcasts factors, orders and disarming on one line, and repeats them for the stations that lack them. */
final class CommandBroadcaster {
    /** About 1,000 bytes on a clean line, and 100 on one that loses frames. */
    private static final int ENTRIES_PER_FRAME = 36;

    private static final int WARY_ENTRIES_PER_FRAME = 4;

    private final LinkSession dialogue;
    private final FrameTransport traffic;

    CommandBroadcaster(LinkSession dialogue, FrameTransport traffic) {
        this.dialogue = dialogue;
        this.traffic = traffic;
    }

    /** Returns those that confirmed. */
    List<RemoteStation> load(List<RemoteStation> members, int epoch, Map<RemoteStation, ScalingFactors> factors)
            throws InterruptedException {
        dialogue.beginTransaction();
        return deliver(
                members,
                lacking -> inFrames(
                        lacking,
                        member ->
                                new Request.FactorEntry(member.address(), Objects.requireNonNull(factors.get(member))),
                        shares -> new Request.Load(epoch, shares)));
    }

    /** Begins an exchange's transaction, and returns when the line is free for its start. */
    void prepare(List<RemoteStation> members, Order order) throws InterruptedException {
        dialogue.beginTransaction();
        Function<List<RemoteStation>, List<Request>> requests = lacking -> order instanceof Order.Sounding sounding
                ? inFrames(
                        lacking,
                        member -> new Request.PilotEntry(
                                member.address(),
                                Optional.ofNullable(
                                        sounding.pilots().get(member.info().id()))),
                        parts -> new Request.Sound(order.round(), order.frame(), parts))
                : List.of(new Request.Aggregate((Order.Aggregation) order, StationTable.addresses(lacking)));
        if (dialogue.isWary()) {
            deliver(members, requests);
        } else {
            dialogue.tell(requests.apply(members));
        }
        dialogue.noteExchange();
        dialogue.drain();
    }

    /** In the current transaction, so that the reports of an exchange in progress can still be collected. */
    void disarm(List<RemoteStation> members) throws InterruptedException {
        deliver(members, lacking -> Collections.nCopies(LinkSession.COPIES, new Request.Disarm()));
    }

    private List<RemoteStation> deliver(
            List<RemoteStation> members, Function<List<RemoteStation>, List<Request>> requests)
            throws InterruptedException {
        List<RemoteStation> confirmed = new ArrayList<>();
        List<RemoteStation> lacking = members;
        for (int tries = 0; tries < RetryPolicy.PATIENCE.size() && !lacking.isEmpty(); tries++) {
            if (tries > 0) {
                dialogue.noteLoss();
                traffic.countRetransmission();
                lacking.forEach(RemoteStation::askedAgain);
            }
            dialogue.tell(requests.apply(lacking));
            Map<RemoteStation, Reply> replies =
                    StationPoller.check(dialogue, traffic).call(lacking);
            lacking.stream()
                    .filter(member -> replies.get(member) == Status.DONE)
                    .forEach(confirmed::add);
            lacking = lacking.stream()
                    .filter(member -> replies.get(member) == Status.NOTHING)
                    .toList();
        }
        return confirmed;
    }

    private <T> List<Request> inFrames(
            List<RemoteStation> members, Function<RemoteStation, T> entry, Function<List<T>, Request> frame) {
        int size = dialogue.isWary() ? WARY_ENTRIES_PER_FRAME : ENTRIES_PER_FRAME;
        List<T> entries = members.stream().map(entry).toList();
        List<Request> requests = new ArrayList<>();
        for (int from = 0; from < entries.size(); from += size) {
            requests.add(frame.apply(entries.subList(from, Math.min(entries.size(), from + size))));
        }
        return requests;
    }
}
