package org.cohrelay.cli;

import java.util.Optional;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.radio.Radio;
import org.cohrelay.telemetry.report.GroundTruth;

/** What {@code run} drives: a radio, and what is known of the world behind it. */
interface RadioBackend extends AutoCloseable {
    Radio radio();

    /** Makes ready for a round; false when there are no more. */
    boolean enter(long round);

    /** Of the round that has just been run; empty on real stations. */
    Optional<GroundTruth> truth(RoundResult result, ControllerSettings settings);

    /** Whether {@link #enter} comes to an end by itself, as it does with a file of readings. */
    boolean ends();

    /** From another thread: makes {@link #enter} give up a wait that has no bound. */
    default void stopWaiting() {}

    @Override
    void close();
}
