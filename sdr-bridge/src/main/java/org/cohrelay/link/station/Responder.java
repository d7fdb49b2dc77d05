package org.cohrelay.link.station;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cohrelay.link.protocol.AddressSet;
import org.cohrelay.link.protocol.Frame;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Reply.Status;
import org.cohrelay.link.protocol.Request;
import org.cohrelay.station.Station;
import org.jspecify.annotations.Nullable;

/** One station's side of the protocol: whom it obeys, and when it may speak. It has no thread and reads no clock. */
final class Responder {
    private static final int NO_TRANSACTION = -1;

    private final Station station;
    private final int address;
    private final Reply identity;
    private final TransactionState duties;
    private OptionalInt controller = OptionalInt.empty();
    private int sequence = NO_TRANSACTION;
    private long heardAt;
    private @Nullable Turn turn;

    /** A reply that is owed, once the station {@code after} has spoken. Until {@code holdUntil} it is not "busy". */
    private record Turn(OptionalInt after, long holdUntil, Supplier<Reply> reply) {}

    Responder(Station station, int address, Consumer<RunningExchange> runner) {
        this.station = station;
        this.address = AddressSet.checked(address);
        identity = new Reply.Identity(station.info(), true);
        duties = new TransactionState(station, address, runner);
    }

    /** Takes any frame on the line, and returns what to send now. */
    List<Frame> hear(Frame frame, long nowNanos) {
        if (!(frame.message() instanceof Request request)) {
            if (turn == null || frame.sequence() != sequence || turn.after().orElse(-1) != frame.address()) {
                return List.of();
            }
            turn = new Turn(OptionalInt.empty(), turn.holdUntil(), turn.reply());
            return tick(nowNanos);
        }
        watch(nowNanos);
        heardAt = nowNanos;
        turn = null;
        if (frame.sequence() != sequence) {
            sequence = frame.sequence();
            duties.endTransaction();
        }
        if (frame.address() != Protocol.BROADCAST && frame.address() != address) {
            return List.of();
        }
        if (request instanceof Request.Fetch fetch) {
            return frame.address() == address
                    ? frames(duties.report()
                            .map(report -> SummaryBuilder.symbols(report, fetch))
                            .orElse(List.of()))
                    : List.of();
        }
        take(request);
        return tick(nowNanos);
    }

    /** Lets time pass, and returns what to send now. */
    List<Frame> tick(long nowNanos) {
        watch(nowNanos);
        if (turn == null || turn.after().isPresent()) {
            return List.of();
        }
        Reply reply = turn.reply().get();
        if (reply == Status.BUSY && nowNanos - turn.holdUntil() < 0) {
            return List.of();
        }
        turn = null;
        return frames(List.of(reply));
    }

    ArmingState arming() {
        return duties.arming();
    }

    /** It has shaken hands with a controller that is still there. */
    boolean isInService() {
        return controller.isPresent() && sequence != NO_TRANSACTION;
    }

    void shutDown() {
        controller = OptionalInt.empty();
        duties.disarm(ArmingState.ORDERED);
    }

    private void take(Request request) {
        if (request instanceof Request.Hello hello) {
            greet(hello);
        } else if (request instanceof Request.Check check) {
            awaitTurn(check.addressed(), 0, controller.isPresent() ? duties::verdict : () -> Status.UNREGISTERED);
        } else if (request instanceof Request.Collect collect) {
            awaitTurn(
                    collect.addressed(),
                    collect.holdMs(),
                    controller.isPresent() ? duties::progress : () -> Status.UNREGISTERED);
        } else {
            controller.ifPresent(known -> duties.obey(request, known));
        }
    }

    private void greet(Request.Hello hello) {
        if (controller.isPresent() && controller.getAsInt() != hello.controller()) {
            controller = OptionalInt.empty();
            duties.disarm(ArmingState.REPLACED);
            duties.endTransaction();
            station.forgetRound();
        }
        if (hello.addressed().contains(address)) {
            if (hello.version() == Protocol.VERSION) {
                controller = OptionalInt.of(hello.controller());
            }
            awaitTurn(hello.chained() ? hello.addressed() : AddressSet.of(address), 0, () -> identity);
        }
    }

    private void awaitTurn(AddressSet asked, int holdMs, Supplier<Reply> reply) {
        if (asked.contains(address)) {
            turn = new Turn(asked.predecessor(address), heardAt + TimeUnit.MILLISECONDS.toNanos(holdMs), reply);
        }
    }

    private void watch(long nowNanos) {
        if (sequence != NO_TRANSACTION && nowNanos - heardAt >= Protocol.WATCHDOG.toNanos()) {
            sequence = NO_TRANSACTION;
            turn = null;
            duties.disarm(ArmingState.TIMED_OUT);
            duties.endTransaction();
        }
    }

    private List<Frame> frames(List<Reply> replies) {
        return replies.stream()
                .map(reply -> new Frame(address, sequence, reply))
                .toList();
    }
}
