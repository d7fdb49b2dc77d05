package org.cohrelay.sim;

import java.util.List;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Interference;

/**
 * All that makes the simulated world harder than the model.
 *
 * @param coherenceSeconds infinite for channels that stand still
 * @param intervalSeconds the least time on the air from the start of one round to the start of the next
 */
public record ChannelConditions(
        Impairments impairments,
        double coherenceSeconds,
        List<Fade> fades,
        Interference interference,
        double intervalSeconds) {
    public ChannelConditions {
        fades = List.copyOf(fades);
    }

    /** A world that does not change, with rounds back to back. */
    public static ChannelConditions steady(Impairments impairments) {
        return new ChannelConditions(impairments, Double.POSITIVE_INFINITY, List.of(), Interference.NONE, 0);
    }
}
