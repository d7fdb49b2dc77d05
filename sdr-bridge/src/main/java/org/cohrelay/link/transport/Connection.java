package org.cohrelay.link.transport;

import java.io.IOException;

/** An open stream of bytes. One thread may read while another writes, and any may close. */
public interface Connection extends AutoCloseable {
    /** Reads what has arrived, and returns its length: 0 after a short timeout. Throws once the stream has ended. */
    int read(byte[] buffer) throws IOException;

    /** Writes all the bytes. It may block until {@link #close} is called. */
    void write(byte[] bytes) throws IOException;

    @Override
    void close();

    /** Makes a connection. The message of what it throws gives the cause and the remedy. */
    @FunctionalInterface
    interface Opener {
        Connection open() throws IOException;
    }
}
