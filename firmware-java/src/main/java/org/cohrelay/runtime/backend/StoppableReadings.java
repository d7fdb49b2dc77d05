package org.cohrelay.runtime.backend;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.cohrelay.sim.Readings;
import org.jspecify.annotations.Nullable;

/** Fetches readings on a thread of its own, so that a stop need not wait for a blocked read, such as of an idle pipe. */
final class StoppableReadings implements Readings, AutoCloseable {
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "readings");
        thread.setDaemon(true);
        return thread;
    });
    private final Readings source;
    private final Runnable closeSource;
    private CompletableFuture<double @Nullable []> row = CompletableFuture.completedFuture(null);

    StoppableReadings(Readings source, Runnable closeSource) {
        this.source = source;
        this.closeSource = closeSource;
    }

    @Override
    public double @Nullable [] next() {
        try {
            return request().join();
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof Error fault) {
                throw fault;
            }
            throw wrapper.getCause() instanceof RuntimeException fault ? fault : wrapper;
        }
    }

    /** Ends the readings, also for a thread that is waiting in {@link #next}. */
    @Override
    public synchronized void close() {
        if (!reader.isShutdown()) {
            row.complete(null);
            reader.execute(closeSource);
            reader.shutdown();
        }
    }

    private synchronized CompletableFuture<double @Nullable []> request() {
        row = reader.isShutdown()
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.supplyAsync(source::next, reader);
        return row;
    }
}
