package org.cohrelay.sim;

import java.util.List;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Interference;

/**
 * The conditions of a simulation: impairments, fading, interference and the pace of rounds.
 *
 * @param coherenceSeconds of Rayleigh fading on every link; infinite leaves fading to the impairments
 * @param intervalSeconds the minimum simulated time from the start of one round to the start of the next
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

    /** These impairments alone, with rounds back to back. */
    public static ChannelConditions steady(Impairments impairments) {
        return new ChannelConditions(impairments, Double.POSITIVE_INFINITY, List.of(), Interference.NONE, 0);
    }
}
