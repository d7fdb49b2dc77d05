package org.cohrelay.link.transport;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A background thread whose failure its owner can rethrow. It is a daemon, so that one stuck in a driver cannot keep
 * the program alive.
 */
public final class DaemonThread {
    /** Work that ends when its thread is interrupted. */
    @FunctionalInterface
    public interface Work {
        void run() throws InterruptedException;
    }

    private final Thread thread;
    private volatile @Nullable Throwable failure;

    public DaemonThread(String name, Work work) {
        this(name, work, () -> {});
    }

    /** {@code onFailure}: makes things safe if the work throws. */
    public DaemonThread(String name, Work work, Runnable onFailure) {
        thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException stopped) {
                        Thread.currentThread().interrupt();
                    } catch (RuntimeException | Error fault) {
                        failure = fault;
                        onFailure.run();
                    }
                },
                name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Throws, on the caller's thread, whatever the work threw. */
    public void check() {
        Throwable fault = failure;
        if (fault instanceof Error error) {
            throw error;
        }
        if (fault instanceof RuntimeException exception) {
            throw exception;
        }
    }

    public void interrupt() {
        thread.interrupt();
    }

    /** Interrupts the work, and waits a bounded time for it to end. */
    public void stop(Duration timeout) {
        interrupt();
        try {
            thread.join(timeout.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
