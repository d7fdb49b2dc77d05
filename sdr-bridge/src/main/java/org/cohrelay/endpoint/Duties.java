package org.cohrelay.endpoint;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Report;
import org.cohrelay.station.Station;
import org.cohrelay.wire.Reply;
import org.cohrelay.wire.Reply.Status;
import org.cohrelay.wire.Request;
import org.jspecify.annotations.Nullable;

/** What the current transaction has told one station to do, and how far that has come. A repeat changes nothing. */
final class Duties {
    private final Station station;
    private final int address;
    private final Consumer<Exchange> runner;
    private Arming arming = Arming.UNUSED;
    private Status verdict = Status.NOTHING;
    private @Nullable Order ready;
    private boolean started;

    /** Outlasts its transaction, since the station can run only one at a time. */
    private @Nullable Exchange latest;

    Duties(Station station, int address, Consumer<Exchange> runner) {
        this.station = station;
        this.address = address;
        this.runner = runner;
    }

    void endTransaction() {
        verdict = Status.NOTHING;
        ready = null;
        started = false;
    }

    /** Carries out whatever part of a request is for this station. */
    void obey(Request request, int controller) {
        if (request instanceof Request.Load load) {
            load.shares().stream().filter(share -> share.address() == address).forEach(share -> {
                boolean accepted = station.accept(load.epoch(), share.factors());
                verdict = accepted ? Status.DONE : Status.REFUSED;
                arming = accepted ? Arming.ARMED : arming;
            });
        } else if (request instanceof Request.Sound sound) {
            sound.parts().stream()
                    .filter(part -> part.address() == address)
                    .forEach(part -> prepare(new Order.Sounding(
                            sound.round(),
                            sound.frame(),
                            part.pilots()
                                    .map(own -> Map.of(station.info().id(), own))
                                    .orElse(Map.of()))));
        } else if (request instanceof Request.Aggregate aggregate
                && aggregate.asked().contains(address)) {
            prepare(aggregate.order());
        } else if (request instanceof Request.Go) {
            start(controller);
        } else if (request instanceof Request.Disarm) {
            disarm(Arming.ORDERED);
            verdict = Status.DONE;
        }
    }

    void disarm(Arming why) {
        if (latest != null) {
            latest.cancel();
        }
        station.disarm();
        ready = null;
        arming = arming == Arming.ARMED ? why : arming;
    }

    Arming arming() {
        return arming;
    }

    Status verdict() {
        return verdict;
    }

    /** The reply to a collect. */
    Reply progress() {
        if (started && isRunning()) {
            return Status.BUSY;
        }
        return report().map(Summaries::of).orElse(Status.MISSED);
    }

    Optional<Report> report() {
        return started && latest != null ? latest.report() : Optional.empty();
    }

    private void prepare(Order order) {
        ready = order;
        verdict = Status.DONE;
        arming = Arming.ARMED;
    }

    /** An exchange that cannot start now never does: a late one would send into another's time. */
    private void start(int controller) {
        if (ready != null && !started && !isRunning()) {
            started = true;
            latest = new Exchange(station.arm(), controller, ready);
            runner.accept(latest);
        }
    }

    private boolean isRunning() {
        return latest != null && !latest.isOver();
    }
}
