package org.cohrelay.control;

import java.util.Optional;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;

/** Runs rounds on a radio, by making the calls that a {@link RoundSequencer} asks for. Not thread-safe. */
public final class Controller {
    private final Radio radio;
    private final RoundSequencer sequencer;

    public Controller(Radio radio, ControllerSettings settings) {
        this.radio = radio;
        sequencer = new RoundSequencer(settings);
    }

    /** {@code round} must rise from call to call. Nodes take a new reading for each round. */
    public RoundResult run(long round) {
        sequencer.begin(round, radio.stations());
        for (Optional<RadioRequest> next = sequencer.next(); next.isPresent(); next = sequencer.next()) {
            if (next.get() instanceof RadioRequest.Push push) {
                AllocationPlan plan = push.plan();
                sequencer.pushed(plan, radio.push(plan.epoch(), plan.factors()));
            } else {
                Order order = ((RadioRequest.Exchange) next.get()).order();
                sequencer.exchanged(order, radio.exchange(order));
            }
        }
        return sequencer.finish(radio.wasInhibited());
    }
}
