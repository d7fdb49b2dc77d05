package org.cohrelay.station;

import org.cohrelay.base.PublicApi;

/** A transient fault in a sample stream, such as an overflow. Only the current exchange is lost. */
@PublicApi
public final class StreamFault extends Exception {
    private static final long serialVersionUID = 1;

    public enum Kind {
        /** A burst's time had passed before the radio got it. */
        LATE,
        /** Samples were dropped on their way in or out. */
        GAP,
        TIMEOUT
    }

    private final Kind kind;

    public StreamFault(Kind kind, String detail) {
        super(detail, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
