package org.cohrelay.telemetry.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The messages that the broker has not yet acknowledged, oldest first. When it is full the oldest that is not on its
 * way is dropped, so every message is at all times exactly one of delivered, queued and dropped. Safe for one thread
 * that adds and one that sends.
 */
final class PublishQueue {
    private final int mostMessages;
    private final long mostBytes;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private final Deque<byte[]> onTheirWay = new ArrayDeque<>();
    private long waitingBytes;
    private long delivered;
    private long dropped;
    private boolean closed;

    PublishQueue(int mostMessages, long mostBytes) {
        this.mostMessages = mostMessages;
        this.mostBytes = mostBytes;
    }

    synchronized void add(byte[] message) {
        waiting.addLast(message);
        waitingBytes += message.length;
        trim();
        notifyAll();
    }

    /** The next few to send; none if the time passes first, or if it is closed and empty. */
    synchronized List<byte[]> take(int most, Duration patience) throws InterruptedException {
        await(() -> closed || !waiting.isEmpty(), patience);
        while (onTheirWay.size() < most && !waiting.isEmpty()) {
            waitingBytes -= waiting.getFirst().length;
            onTheirWay.addLast(waiting.removeFirst());
        }
        return List.copyOf(onTheirWay);
    }

    /** The oldest of those taken has arrived. */
    synchronized void acknowledge() {
        onTheirWay.removeFirst();
        delivered++;
    }

    /** The rest of those taken may not have arrived, and must be sent again. */
    synchronized void putBack() {
        while (!onTheirWay.isEmpty()) {
            waitingBytes += onTheirWay.getLast().length;
            waiting.addFirst(onTheirWay.removeLast());
        }
        trim();
    }

    /** No more will be added. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized void awaitClose(Duration patience) throws InterruptedException {
        await(() -> closed, patience);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized boolean isFinished() {
        return closed && waiting.isEmpty() && onTheirWay.isEmpty();
    }

    synchronized MqttHealth health(boolean connected, String fault) {
        return new MqttHealth(connected, fault, delivered, waiting.size() + onTheirWay.size(), dropped);
    }

    private void trim() {
        while (waiting.size() > mostMessages || waitingBytes > mostBytes) {
            waitingBytes -= waiting.removeFirst().length;
            dropped++;
        }
    }

    private synchronized void await(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
