package org.cohrelay.telemetry.report;

/** Takes each round as it ends, on the control loop's thread. */
public interface RoundListener extends AutoCloseable {
    void onRound(RoundReport report);

    /** The run is over. */
    @Override
    default void close() {}
}
