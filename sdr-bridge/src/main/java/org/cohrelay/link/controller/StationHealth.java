package org.cohrelay.link.controller;

import java.time.Duration;
import org.cohrelay.radio.StationInfo;

/**
 * One station at one moment.
 *
 * @param answering false from when a request to it ran out of tries, or its port closed, until its next handshake. A
 *     station is asked at least every two seconds, also between rounds
 * @param frames received from it
 * @param retransmissions how often it had to be asked again
 */
public record StationHealth(
        StationInfo info, int address, boolean answering, Duration sinceHeard, long frames, long retransmissions) {}
