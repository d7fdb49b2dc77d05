package org.cohrelay.station;

/** A node's sensor. */
@FunctionalInterface
public interface ReadingSource {
    /** Called once in each round, and must not block. NaN means no reading. */
    double read(long round);
}
