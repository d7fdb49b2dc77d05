package org.cohrelay.base;

/** A fault of the machine or a device. The command line prints the message alone and exits with status 1. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Both parts are clauses with no full stop. */
    public FailureException(String cause, String remedy) {
        super(cause + ". " + remedy + ".");
    }

    public FailureException(String cause, String remedy, Throwable origin) {
        super(cause + ". " + remedy + ".", origin);
    }
}
