package org.cohrelay.sim;

/**
 * An extra loss on all of one station's links, from one round to another, both included.
 *
 * @param lossDb infinite for a station that is off the air
 */
public record Fade(String station, long firstRound, long lastRound, double lossDb) {
    boolean covers(long round) {
        return round >= firstRound && round <= lastRound;
    }
}
