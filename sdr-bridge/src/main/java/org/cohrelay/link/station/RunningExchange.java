package org.cohrelay.link.station;

import java.util.Optional;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.StationReport;
import org.cohrelay.station.Station;
import org.jspecify.annotations.Nullable;

/** An exchange that a station has been told to start. It runs on another thread than the line's, which stays free. */
public final class RunningExchange {
    private final Station station;
    private final int controller;
    private final Order order;
    private volatile boolean cancelled;
    private volatile @Nullable StationReport report;
    private volatile boolean over;

    RunningExchange(Station station, int controller, Order order) {
        this.station = station;
        this.controller = controller;
        this.order = order;
    }

    public Station station() {
        return station;
    }

    /** Tells one start of the controller from the next, each of which counts its rounds from 1. */
    public int controller() {
        return controller;
    }

    public Order order() {
        return order;
    }

    /** The station was disarmed since: do not begin. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** {@code result}: null if it never began. Follow this with {@link LineServer#tick}, to send the report at once. */
    public void finish(@Nullable StationReport result) {
        report = result;
        over = true;
    }

    void cancel() {
        cancelled = true;
    }

    boolean isOver() {
        return over;
    }

    Optional<StationReport> report() {
        return Optional.ofNullable(report);
    }
}
