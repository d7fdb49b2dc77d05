package org.cohrelay.simulation;

import java.util.List;
import org.cohrelay.air.Impairments;
import org.cohrelay.air.Interference;

/**
 * All that makes the simulated world harder than the model.
 *
 * @param coherenceSeconds infinite for channels that stand still
 * @param intervalSeconds the least time on the air from the start of one round to the start of the next
 */
public record Conditions(
        Impairments impairments,
        double coherenceSeconds,
        List<Fade> fades,
        Interference interference,
        double intervalSeconds) {
    public Conditions {
        fades = List.copyOf(fades);
    }

    /** A world that does not change, with rounds back to back. */
    public static Conditions steady(Impairments impairments) {
        return new Conditions(impairments, Double.POSITIVE_INFINITY, List.of(), Interference.NONE, 0);
    }
}
