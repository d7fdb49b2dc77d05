package org.cohrelay.link.transport;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Writes to one connection on a thread of its own, since a write to a serial device has no timeout. */
final class WriteQueue implements AutoCloseable {
    private static final int MOST_WAITING = 256;

    /** Small enough to leave well within the stall limit at the lowest rate. */
    private static final int SLICE = 512;

    private static final Duration STALL = Duration.ofSeconds(2);

    private final Connection connection;
    private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private final DaemonThread writer;
    private volatile @Nullable Long writingSince;
    private volatile @Nullable IOException fault;

    WriteQueue(String name, Connection connection) {
        this.connection = connection;
        writer = new DaemonThread("write " + name, this::drain);
        writer.start();
    }

    /** Never waits. False if there was no room. */
    boolean offer(byte[] bytes) {
        return waiting.offer(bytes);
    }

    /** Throws if a write has failed or stalled. */
    void check() throws IOException {
        IOException failed = fault;
        if (failed != null) {
            throw failed;
        }
        Long since = writingSince;
        if (since != null && System.nanoTime() - since > STALL.toNanos()) {
            throw new IOException("it has stopped taking bytes. Check the device at its other end");
        }
    }

    @Override
    public void close() {
        writer.interrupt();
    }

    private void drain() throws InterruptedException {
        try {
            while (true) {
                byte[] bytes = waiting.take();
                for (int from = 0; from < bytes.length; from += SLICE) {
                    writingSince = System.nanoTime();
                    connection.write(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + SLICE)));
                }
                writingSince = null;
            }
        } catch (IOException failed) {
            fault = failed;
        }
    }
}
