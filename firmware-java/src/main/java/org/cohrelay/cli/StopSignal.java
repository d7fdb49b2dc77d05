package org.cohrelay.cli;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cohrelay.base.FailureException;

/**
 * Turns Ctrl-C and SIGTERM into a request that a command answers in its own time, so that it can disarm the stations
 * and end with status 0. A second signal, or ten seconds with no answer, ends the program at once.
 */
final class StopSignal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch answered = new CountDownLatch(1);
    private final Map<String, Object> formerHandlers = new LinkedHashMap<>();
    private final Runnable onRequest;

    StopSignal() {
        this(() -> {});
    }

    /**
     * Shutdown hooks will not do: they run side by side, so the serial library's would close the ports too soon.
     *
     * @param onRequest wakes the command if it may be waiting elsewhere than in {@link #await}
     */
    StopSignal(Runnable onRequest) {
        this.onRequest = onRequest;
        try {
            Class<?> type = Class.forName("sun.misc.SignalHandler");
            Object handler = Proxy.newProxyInstance(
                    StopSignal.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(this, arguments);
                        }
                        onSignal();
                        return true;
                    });
            for (String name : List.of("INT", "TERM")) {
                formerHandlers.put(name, install(name, handler));
            }
        } catch (ReflectiveOperationException fault) {
            throw cannotHandle(fault);
        }
    }

    private boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** Waits, and returns early with true if a stop is requested. */
    boolean await(Duration time) {
        try {
            return requested.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            requested.countDown();
            return true;
        }
    }

    @Override
    public void close() {
        answered.countDown();
        try {
            for (Map.Entry<String, Object> former : formerHandlers.entrySet()) {
                install(former.getKey(), former.getValue());
            }
        } catch (ReflectiveOperationException fault) {
            throw cannotHandle(fault);
        }
    }

    /** The JVM gives each signal a thread of its own. */
    private void onSignal() throws InterruptedException {
        boolean first = !isRequested();
        requested.countDown();
        onRequest.run();
        if (!first || !answered.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
            Runtime.getRuntime().halt(1);
        }
    }

    /** By reflection, since naming {@code sun.misc.Signal} draws a warning that cannot be suppressed. */
    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
        return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }

    private static FailureException cannotHandle(ReflectiveOperationException fault) {
        return new FailureException(
                "this Java cannot catch Ctrl-C", "Use one with the jdk.unsupported module, and without -Xrs", fault);
    }
}
