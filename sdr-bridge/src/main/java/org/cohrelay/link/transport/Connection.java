package org.cohrelay.link.transport;

import java.io.IOException;

/** An open stream of bytes. One thread may read while another writes, and any may close. */
public interface Connection extends AutoCloseable {
    /** Returns what has arrived, or 0 after a fraction of a second with nothing. Throws once the stream has ended. */
    int read(byte[] buffer) throws IOException;

    /** May stall until {@link #close} frees it. */
    void write(byte[] bytes) throws IOException;

    @Override
    void close();

    /** Makes a connection. The message of what it throws gives the cause and the remedy. */
    @FunctionalInterface
    interface Opener {
        Connection open() throws IOException;
    }
}
