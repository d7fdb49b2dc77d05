package org.cohrelay.sim.emulation;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.link.station.LineServer;
import org.cohrelay.link.transport.Connection;

/**
 * Makes a connection behave like a half-duplex two-wire bus, seen from the stations' end: bytes are paced at the baud
 * rate, bits flip, and simultaneous transmissions collide.
 */
final class EmulatedBus implements Connection, LineServer.Medium {
    private static final int BITS_PER_BYTE = 10;

    /** A USB adapter delivers its buffer once a millisecond. */
    private static final int CHUNKS_PER_SECOND = 1000;

    private final Connection end;
    private final int baud;
    private final int chunkBytes;
    private final BitErrors inbound;
    private final BitErrors outbound;
    private final byte[] sent = new byte[4096];
    private int sentFrom;
    private int sentTo;
    private long sentAt;
    private long busyUntil = System.nanoTime();

    /** Closing this leaves {@code end} open. */
    EmulatedBus(Connection end, LineSettings settings, int index) {
        this.end = end;
        baud = settings.baud();
        chunkBytes = baud == 0 ? sent.length : Math.max(1, baud / BITS_PER_BYTE / CHUNKS_PER_SECOND);
        long seed = SplitMix.at(settings.seed(), index);
        inbound = new BitErrors(settings.bitErrorRate(), SplitMix.at(seed, 0));
        outbound = new BitErrors(settings.bitErrorRate(), SplitMix.at(seed, 1));
    }

    /** Combines transmissions as a wired AND, as among open-collector drivers, and adds bit errors. */
    @Override
    public byte[] carry(List<byte[]> transmissions) {
        byte[] line = new byte
                [transmissions.stream().mapToInt(bytes -> bytes.length).max().orElse(0)];
        Arrays.fill(line, (byte) 0xff);
        for (byte[] bytes : transmissions) {
            for (int i = 0; i < bytes.length; i++) {
                line[i] &= bytes[i];
            }
        }
        outbound.apply(line, line.length);
        return line;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        if (sentFrom == sentTo) {
            sentTo = end.read(sent);
            sentFrom = 0;
            sentAt = System.nanoTime();
            inbound.apply(sent, sentTo);
        }
        int count = Math.min(Math.min(chunkBytes, buffer.length), sentTo - sentFrom);
        occupy(sentAt, count);
        System.arraycopy(sent, sentFrom, buffer, 0, count);
        sentFrom += count;
        return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        long readyAt = System.nanoTime();
        for (int from = 0; from < bytes.length; from += chunkBytes) {
            int to = Math.min(bytes.length, from + chunkBytes);
            occupy(readyAt, to - from);
            end.write(Arrays.copyOfRange(bytes, from, to));
        }
    }

    @Override
    public void close() {}

    /**
     * Waits until {@code count} bytes, ready at {@code readyAt}, have crossed the bus. Later bytes make up for
     * oversleeping.
     */
    private void occupy(long readyAt, int count) {
        if (baud == 0 || count == 0) {
            return;
        }
        long crossed;
        synchronized (this) {
            crossed = Math.max(readyAt, busyUntil) + TimeUnit.SECONDS.toNanos((long) count * BITS_PER_BYTE) / baud;
            busyUntil = crossed;
        }
        while (crossed - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(crossed - System.nanoTime());
        }
    }
}
