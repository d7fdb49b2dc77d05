package org.cohrelay.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;

/** Waits for other threads and processes, long enough for a loaded machine. */
public final class Await {
    public static final Duration TIMEOUT = Duration.ofMinutes(2);

    private Await() {}

    /** Polls at once, and then every 10 ms, on the caller's thread. */
    public static ConditionFactory soon() {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(TIMEOUT);
    }

    public static void until(String what, BooleanSupplier condition) {
        until(() -> what, condition);
    }

    /** {@code what} is called only on a timeout, so that it can describe the state at that time. */
    public static void until(Supplier<String> what, BooleanSupplier condition) {
        try {
            soon().until(condition::getAsBoolean);
        } catch (ConditionTimeoutException timeout) {
            throw new AssertionError("Gave up waiting for " + what.get(), timeout);
        }
    }

    public static void pause(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }
}
