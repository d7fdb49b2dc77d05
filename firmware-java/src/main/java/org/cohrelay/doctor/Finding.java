package org.cohrelay.doctor;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;

/**
 * The outcome of one check.
 *
 * @param check its kind, such as {@code port}
 * @param message sentences: what was found, and the remedy unless all is well
 */
public record Finding(String check, Outcome outcome, String message) {
    public enum Outcome {
        OK,
        /** It was not, or could not be, looked at. */
        SKIPPED,
        /** It may work, but is known to cause trouble. */
        WARNING,
        FAILED;

        /** As in JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Finding ok(String check, String sentences) {
        return new Finding(check, Outcome.OK, sentences);
    }

    public static Finding skipped(String check, String sentences) {
        return new Finding(check, Outcome.SKIPPED, sentences);
    }

    /** Both parts are clauses with no full stop. */
    static Finding warning(String check, String cause, String remedy) {
        return new Finding(check, Outcome.WARNING, cause + ". " + remedy + ".");
    }

    /** Both parts are clauses with no full stop. */
    static Finding failed(String check, String cause, String remedy) {
        return new Finding(check, Outcome.FAILED, cause + ". " + remedy + ".");
    }

    /** Runs a check that fails as a command would, by throwing its cause and remedy. */
    public static List<Finding> attempt(String check, Supplier<List<Finding>> action) {
        try {
            return action.get();
        } catch (BadInputException | FailureException fault) {
            return List.of(new Finding(check, Outcome.FAILED, String.valueOf(fault.getMessage())));
        }
    }

    public boolean isFailure() {
        return outcome == Outcome.FAILED;
    }

    /** Turns a failure into a warning, for something that no configuration asks for. */
    Finding asWarningAtMost() {
        return isFailure() ? new Finding(check, Outcome.WARNING, message) : this;
    }
}
