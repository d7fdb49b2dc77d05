package org.cohrelay.sensor;

/** A source gave something other than a reading. The message is a clause with no full stop. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    Unreadable(String cause) {
        super(cause, null, false, false);
    }
}
