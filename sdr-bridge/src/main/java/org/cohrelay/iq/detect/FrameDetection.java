package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;

/**
 * One appearance of a pilot in a capture.
 *
 * @param start where the pilot's first sample lies
 * @param gain the pilot's complex gain in the capture, with the phase that it has at the start
 * @param correlation from 0 to 1: the fraction of the capture's amplitude that the pilot explains
 * @param cutOff part of the pilot lies outside the capture, so that the other figures cannot be trusted
 */
public record FrameDetection(double start, double offset, Complex gain, double correlation, boolean cutOff) {}
