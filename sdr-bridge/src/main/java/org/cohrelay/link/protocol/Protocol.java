package org.cohrelay.link.protocol;

import java.time.Duration;

/** The numbers that both ends of a line must agree on. */
public final class Protocol {
    public static final int VERSION = 1;

    /** The address of a request to the whole line. */
    public static final int EVERYONE = 0;

    public static final int FIRST_ADDRESS = 1;
    public static final int LAST_ADDRESS = 254;
    public static final int LONGEST_ID_BYTES = 255;

    /** The most symbols in one slot, and in one frame. */
    static final int MOST_SYMBOLS = 4096;

    public static final int MOST_SYMBOLS_PER_FRAME = 256;

    /** What a frame adds to a short payload: two delimiters, the stuffing byte, the header and the CRC. */
    public static final int FRAME_OVERHEAD = 10;

    /** A station that hears no request for this long disarms itself. */
    public static final Duration WATCHDOG = Duration.ofSeconds(2);

    /** Holds the longest message: an aggregation of 448 thresholds for every second address. */
    static final int LONGEST_PAYLOAD = 4800;

    private Protocol() {}
}
