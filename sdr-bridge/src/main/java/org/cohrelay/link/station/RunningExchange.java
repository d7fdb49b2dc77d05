package org.cohrelay.link.station;

import java.util.Optional;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.StationReport;
import org.cohrelay.station.Station;
import org.jspecify.annotations.Nullable;

/**
 * An exchange that a station has been ordered to start. It runs off the line's thread, so that the line stays
 * responsive.
 */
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

    /** The controller's random id. It is new at each start of the controller, when rounds count from 1 again. */
    public int controller() {
        return controller;
    }

    public Order order() {
        return order;
    }

    /** Whether the station has been disarmed since, in which case the exchange must not begin. */
    public boolean isCancelled() {
        return cancelled;
    }

    /**
     * Ends the exchange, with null if it never began. Call {@link LineServer#tick} next, to send the report at once.
     */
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
