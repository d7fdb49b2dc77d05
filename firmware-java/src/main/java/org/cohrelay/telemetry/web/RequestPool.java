package org.cohrelay.telemetry.web;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that serve requests. The JDK's server holds one for as long as a client takes to send or to read, so a
 * few slow clients would fill an ordinary pool. Here the newest request goes first, and while any waits, the one that
 * has held a thread longest is interrupted, which closes its connection.
 */
final class RequestPool implements Executor, AutoCloseable {
    private static final int THREADS = 8;

    /** No request is interrupted before it has had a thread for this long. */
    private static final Duration MIN_SERVICE_TIME = Duration.ofSeconds(1);

    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Map<Thread, Long> busySinceNanos = new HashMap<>();
    private int threads;
    private boolean closed;

    RequestPool() {
        start(this::evictSlowRequests, "http-evictor");
    }

    /** The server's limit on connections bounds how many wait. */
    @Override
    public synchronized void execute(Runnable exchange) {
        waiting.push(exchange);
        if (threads < THREADS && threads < busySinceNanos.size() + waiting.size()) {
            start(this::work, "http-" + ++threads);
        }
        notifyAll();
    }

    @Override
    public synchronized void close() {
        closed = true;
        busySinceNanos.keySet().forEach(Thread::interrupt);
        notifyAll();
    }

    private static void start(Runnable job, String name) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
    }

    private void work() {
        for (Runnable exchange = next(); exchange != null; exchange = next()) {
            exchange.run();
        }
    }

    private synchronized @Nullable Runnable next() {
        busySinceNanos.remove(Thread.currentThread());
        // An interrupt that came as the last request ended was not meant for the next.
        Thread.interrupted();
        while (!closed && waiting.isEmpty()) {
            pause(Long.MAX_VALUE);
        }
        if (closed) {
            return null;
        }
        busySinceNanos.put(Thread.currentThread(), System.nanoTime());
        notifyAll();
        return waiting.pop();
    }

    private synchronized void evictSlowRequests() {
        while (!closed) {
            if (waiting.isEmpty() || busySinceNanos.size() < THREADS) {
                pause(Long.MAX_VALUE);
                continue;
            }
            long now = System.nanoTime();
            Map.Entry<Thread, Long> oldest = busySinceNanos.entrySet().stream()
                    .max(Comparator.comparingLong(busy -> now - busy.getValue()))
                    .orElseThrow();
            long leftNanos = MIN_SERVICE_TIME.toNanos() - (now - oldest.getValue());
            if (leftNanos <= 0) {
                oldest.getKey().interrupt();
            }
            pause(leftNanos > 0 ? leftNanos : MIN_SERVICE_TIME.toNanos());
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller has the loop.
    private synchronized void pause(long nanos) {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException fromOutside) {
            closed = true;
        }
    }
}
