package org.cohrelay.link.controller;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.cohrelay.link.protocol.AddressSet;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Reply.Status;
import org.cohrelay.link.protocol.Request;

/** Gets one reply from each of some stations: one request names many, and each speaks after the one before it. */
final class StationPoller {
    /** A line that says nothing for this long has stalled, and is not worth asking station by station. */
    private static final Duration LONGEST_SILENCE = Duration.ofMillis(1500);

    private static final int REPLY_BYTES = Protocol.FRAME_OVERHEAD + 18;

    private final LinkSession dialogue;
    private final FrameTransport traffic;
    private final BiFunction<Integer, AddressSet, Request> request;
    private final Predicate<Reply> isAnswer;
    private final Map<Integer, RemoteStation> asked = new HashMap<>();
    private final Map<RemoteStation, Reply> replies = new HashMap<>();
    private Duration hold;
    private long heardAt;

    private StationPoller(
            LinkSession dialogue,
            FrameTransport traffic,
            Duration hold,
            BiFunction<Integer, AddressSet, Request> request,
            Predicate<Reply> isAnswer) {
        this.dialogue = dialogue;
        this.traffic = traffic;
        this.hold = hold;
        this.request = request;
        this.isAnswer = isAnswer;
    }

    static StationPoller check(LinkSession dialogue, FrameTransport traffic) {
        return new StationPoller(
                dialogue,
                traffic,
                Duration.ZERO,
                (holdMs, addresses) -> new Request.Check(addresses),
                reply -> reply == Status.DONE || reply == Status.NOTHING || reply == Status.REFUSED);
    }

    static StationPoller collect(LinkSession dialogue, FrameTransport traffic, Duration hold) {
        return new StationPoller(
                dialogue,
                traffic,
                hold,
                Request.Collect::new,
                reply -> reply instanceof Reply.Summary || reply == Status.BUSY || reply == Status.MISSED);
    }

    /** Takes members by rising address. Those that never reply, or that have restarted, are dropped and left out. */
    Map<RemoteStation, Reply> call(List<RemoteStation> members) throws InterruptedException {

        members.forEach(member -> asked.put(member.address(), member));
        heardAt = Math.max(System.nanoTime(), traffic.sentUntil());
        List<RemoteStation> waiting = members;
        for (int pass = 0; pass < RetryPolicy.PATIENCE.size() && !waiting.isEmpty() && isAlive(); pass++) {
            if (pass > 0) {
                waiting.forEach(RemoteStation::askedAgain);
            }
            for (int next = 0; next < waiting.size() && isAlive(); ) {
                if (pass > 0) {
                    traffic.countRetransmission();
                }
                next += askInTurn(run(waiting, next), RetryPolicy.PATIENCE.get(pass));
            }
            waiting = waiting.stream()
                    .filter(member -> !replies.containsKey(member))
                    .toList();
        }

        replies.values().removeIf(reply -> reply == Status.UNREGISTERED);
        members.stream().filter(member -> !replies.containsKey(member)).forEach(RemoteStation::drop);
        return replies;
    }

    private boolean isAlive() {
        return traffic.isOpen() && System.nanoTime() - heardAt < LONGEST_SILENCE.toNanos();
    }

    /** As many from {@code first} on as one request can name. */
    private List<RemoteStation> run(List<RemoteStation> waiting, int first) {
        int most = Math.min(waiting.size(), first + dialogue.mostReplies(REPLY_BYTES));
        int end = first + 1;
        while (end < most && waiting.get(end).follows()) {
            end++;
        }
        return waiting.subList(first, end);
    }

    /** Returns how many of them this pass is done with: all up to the last that replied, and at least one. */
    private int askInTurn(List<RemoteStation> run, int patience) throws InterruptedException {
        RemoteStation last = run.get(run.size() - 1);
        dialogue.ask(
                Protocol.BROADCAST,
                request.apply((int) hold.toMillis(), StationTable.addresses(run)),
                new LinkSession.Expected(run.size(), run.size() * REPLY_BYTES, hold, patience),
                frame -> {
                    RemoteStation member = asked.get(frame.address());
                    Reply reply = (Reply) frame.message();
                    if (member != null && (reply == Status.UNREGISTERED || isAnswer.test(reply))) {
                        replies.put(member, reply);
                        member.heard();
                        heardAt = System.nanoTime();
                    }
                    return replies.containsKey(last);
                });
        hold = Duration.ZERO;
        int reached = run.size();
        while (reached > 0 && !replies.containsKey(run.get(reached - 1))) {
            reached--;
        }
        for (int i = 1; i <= reached && i < run.size(); i++) {
            run.get(i).followed(i < reached);
        }
        if (reached > 0 && reached < run.size()) {
            run.get(reached).askedAgain();
            traffic.countRetransmission();
        }
        return Math.max(1, reached);
    }
}
