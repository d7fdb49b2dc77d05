package org.cohrelay.radio;

/** What a station does in an exchange. */
public enum Role {
    SINK,
    RELAY,
    NODE
}
