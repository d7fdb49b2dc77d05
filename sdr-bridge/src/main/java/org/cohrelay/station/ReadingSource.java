package org.cohrelay.station;

/** A node's sensor. */
@FunctionalInterface
public interface ReadingSource {
    /** Asked once in each round, and must not wait. NaN means nothing to report. */
    double read(long round);
}
