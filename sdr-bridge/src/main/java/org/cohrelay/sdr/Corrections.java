package org.cohrelay.sdr;

/**
 * What is known to be wrong with one radio, and is put right in software.
 *
 * @param latencySamples how long after a burst's stated time the radio's own receiver would hear it
 * @param transmitOffsetHz how far above its own receiver the transmitter runs, beyond what the driver admits to
 */
public record Corrections(boolean swapReceived, boolean swapSent, int latencySamples, double transmitOffsetHz) {
    public static final Corrections NONE = new Corrections(false, false, 0, 0);
}
