package org.cohrelay.io.recording;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;

/** Where a {@link RecordingRadio}'s own thread puts rounds. Any call may be slow, and after a fault only close follows. */
interface RoundSink extends Closeable {
    void append(RecordedRound round, Instant time) throws IOException;

    /** Makes what was appended survive a power cut. */
    void commit() throws IOException;

    /** Says why no more rounds follow. */
    void end(String reason) throws IOException;
}
