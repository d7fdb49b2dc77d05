package org.cohrelay.iq.sigmf;

import java.util.OptionalDouble;

/**
 * One capture segment of a recording.
 *
 * @param sampleStart counted from the first sample in the data file
 * @param headerBytes how many bytes before that sample are not samples
 */
public record Capture(long sampleStart, long headerBytes, OptionalDouble frequencyHz) {}
