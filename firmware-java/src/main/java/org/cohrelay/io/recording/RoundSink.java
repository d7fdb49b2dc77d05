package org.cohrelay.io.recording;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;

/**
 * Where a {@link WriteBehindQueue}'s thread writes rounds. Any call may be slow. After one fails, only close is called.
 */
interface RoundSink extends Closeable {
    void append(RecordedRound round, Instant time) throws IOException;

    /** Makes what was appended survive a power cut. */
    void commit() throws IOException;

    /** Records why no more rounds follow. */
    void end(String reason) throws IOException;
}
