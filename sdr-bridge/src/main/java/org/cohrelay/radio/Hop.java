package org.cohrelay.radio;

/** One half of an exchange: a receiver's beacon, then the slot that is sent to that receiver. */
public enum Hop {
    /** The relay's beacon and slot 1. */
    RELAY,
    /** The sink's beacon and slot 2. */
    SINK
}
