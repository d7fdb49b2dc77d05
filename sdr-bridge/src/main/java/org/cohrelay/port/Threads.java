package org.cohrelay.port;

import java.time.Duration;

/** The threads that tend lines. All are daemons, so that one stuck in a driver cannot keep the program alive. */
public final class Threads {
    private Threads() {}

    /** Work that ends when its thread is interrupted. */
    @FunctionalInterface
    public interface Work {
        void run() throws InterruptedException;
    }

    /** Not yet started. */
    public static Thread daemon(String name, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException stopped) {
                        Thread.currentThread().interrupt();
                    }
                },
                name);
        thread.setDaemon(true);
        return thread;
    }

    /** Interrupts a thread, and waits a bounded time for it to end. */
    public static void stop(Thread thread, Duration patience) {
        thread.interrupt();
        try {
            thread.join(patience.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
