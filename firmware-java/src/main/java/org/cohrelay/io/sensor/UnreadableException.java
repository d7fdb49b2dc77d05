package org.cohrelay.io.sensor;

/** A source gave something other than a reading. The message is a clause with no full stop. */
final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1;

    UnreadableException(String cause) {
        super(cause, null, false, false);
    }
}
