package org.cohrelay.base;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * Identifies a user's class, and calls it so that any failure names its jar. Immutable.
 *
 * @param source the jar or class folder that declares it
 * @param noun what it provides, such as "policy"
 * @param name what users select it by; its class's name until that is known
 */
@Internal
public record Plugin(String source, String noun, String name, Class<?> type) {
    private static final String REMEDY = "Correct the plug-in, or report this to its author";

    /** A call into a plug-in. */
    public interface Call<T, E extends Exception> {
        T get() throws E;
    }

    /** Returns the call's result, which must not be null. Anything that it throws is rethrown with the jar's name. */
    public <T> T call(Call<T, RuntimeException> action) {
        return call(Nothing.class, action::get);
    }

    /** As {@link #call(Call)}, for a call with no result. */
    public void run(Runnable action) {
        call(() -> {
            action.run();
            return true;
        });
    }

    /** As {@link #call(Call)}, but exceptions of the class {@code expected} pass unchanged. */
    public <T, E extends Exception> T call(Class<E> expected, Call<T, E> action) throws E {
        // Libraries that the plug-in uses look for their own services through the context class loader.
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(type.getClassLoader());
        T result;
        try {
            result = action.get();
        } catch (OutOfMemoryError exhausted) {
            throw exhausted;
        } catch (Exception | Error thrown) {
            if (expected.isInstance(thrown)) {
                throw expected.cast(thrown);
            }
            throw attributed(thrown);
        } finally {
            thread.setContextClassLoader(previous);
        }
        if (result == null) {
            throw violation("returned null");
        }
        return result;
    }

    /** The error for a result that breaks the interface's contract. {@code fault} is a predicate: "returned null". */
    public FailureException violation(String fault) {
        return new FailureException(this + " " + fault, REMEDY);
    }

    /** The subject of a message: {@code a.jar: the policy "x"}. */
    @Override
    public String toString() {
        return source + ": the " + noun + " \"" + name + "\"";
    }

    /** Whether the class is one of CohRelay's own that is declared like a plug-in, in or below its service's package. */
    public boolean isBuiltIn(Class<?> service) {
        return type.getClassLoader() == service.getClassLoader()
                && type.getName().startsWith(service.getPackageName() + ".");
    }

    Object instantiate() {
        try {
            return call(
                    ReflectiveOperationException.class,
                    () -> type.getConstructor().newInstance());
        } catch (InvocationTargetException thrown) {
            throw attributed(Objects.requireNonNullElse(thrown.getCause(), thrown));
        } catch (ReflectiveOperationException unusable) {
            throw new BadInputException(
                    this + " cannot be constructed",
                    "Make it a public class with a public constructor that takes no arguments");
        }
    }

    private RuntimeException attributed(Throwable thrown) {
        if (thrown instanceof BadInputException) {
            return prefixed(thrown, BadInputException::new);
        }
        if (thrown instanceof FailureException) {
            return prefixed(thrown, FailureException::new);
        }
        Throwable cause =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (cause instanceof LinkageError linkage) {
            return PluginLoader.linkageError(toString(), linkage);
        }
        String where = Arrays.stream(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(type.getName()))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new FailureException(this + " threw " + cause + where, REMEDY, cause);
    }

    /** Keeps the class, the cause and the remedy of an error that the plug-in worded itself. */
    private RuntimeException prefixed(Throwable error, BiFunction<String, String, RuntimeException> constructor) {
        String message = String.valueOf(error.getMessage());
        int remedy = message.lastIndexOf(". ");
        RuntimeException named = constructor.apply(
                this + " reports: " + message.substring(0, remedy),
                message.substring(remedy + 2, message.length() - 1));
        named.initCause(error);
        return named;
    }

    /** Is never thrown, so expecting it lets no exception pass. */
    private static final class Nothing extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
