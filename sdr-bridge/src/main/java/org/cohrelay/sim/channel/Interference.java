package org.cohrelay.sim.channel;

import org.cohrelay.dsp.Samples;

/** Other people's signals. Every station hears them at the same level. */
@FunctionalInterface
public interface Interference {
    Interference NONE = (heard, receiver, start) -> {};

    /**
     * Adds to a stretch of received samples.
     *
     * @param heard normalised to the receiver's noise: unit power in the signal's band is as strong as the noise
     * @param start the true time of its first sample
     */
    void addTo(Samples heard, String receiver, double start);

    default Interference plus(Interference other) {
        return (heard, receiver, start) -> {
            addTo(heard, receiver, start);
            other.addTo(heard, receiver, start);
        };
    }
}
