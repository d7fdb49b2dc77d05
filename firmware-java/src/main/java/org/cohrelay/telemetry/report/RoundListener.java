package org.cohrelay.telemetry.report;

/** Receives each round as it ends, on the control loop's thread. */
public interface RoundListener extends AutoCloseable {
    void onRound(RoundReport report);

    /** Called when the run is over. */
    @Override
    default void close() {}
}
