package org.cohrelay.io.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WriteBehindQueueTest {
    @Test
    @Timeout(60)
    void aHungDiskNeverBlocksTheCallerAndTheQueueStaysBounded() {
        Semaphore disk = new Semaphore(0);
        List<Object> written = new CopyOnWriteArrayList<>();
        List<String> notes = new CopyOnWriteArrayList<>();
        RoundSink sink = new RoundSink() {
            @Override
            public void append(RecordedRound round, Instant time) {
                written.add(round.number());
            }

            @Override
            public void commit() {}

            @Override
            public void end(String reason) {
                written.add(reason);
            }

            @Override
            public void close() {}
        };

        try (WriteBehindQueue queue = new WriteBehindQueue(
                () -> {
                    disk.acquireUninterruptibly();
                    return sink;
                },
                notes::add)) {
            for (int round = 1; round <= 10 * WriteBehindQueue.CAPACITY; round++) {
                queue.add(
                        new RecordedRound(round, List.of(), List.of(), JournalJson.object(), Optional.empty(), false),
                        Instant.EPOCH);
            }
            disk.release();
        }

        assertThat(written).hasSize(1025).startsWith(1L).endsWith(1024L, "the disk has fallen 1024 rounds behind");
        assertThat(notes).singleElement().asString().contains("stopped after round 1024");
    }
}
