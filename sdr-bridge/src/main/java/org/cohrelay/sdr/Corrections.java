package org.cohrelay.sdr;

/**
 * The known errors of one radio, which are corrected in software.
 *
 * @param latencySamples the delay from a burst's timestamp to its arrival at the radio's own receiver
 * @param transmitOffsetHz the transmitter's frequency minus the receiver's, beyond what the driver reports
 */
public record Corrections(boolean swapReceived, boolean swapSent, int latencySamples, double transmitOffsetHz) {
    public static final Corrections NONE = new Corrections(false, false, 0, 0);
}
