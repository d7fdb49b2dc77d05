package org.cohrelay.base;

import java.nio.file.Path;

/** Invalid input, which the user can correct. The command line prints the message alone and exits with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Both parts are clauses with no full stop: {@code "--nodes is 0"}, {@code "Give at least 1"}. */
    public BadInputException(String cause, String remedy) {
        super(cause + ". " + remedy + ".");
    }

    public static BadInputException inFile(Path file, String cause, String remedy) {
        return new BadInputException(file + ": " + cause, remedy);
    }

    public static BadInputException atLine(Path file, long line, String cause, String remedy) {
        return new BadInputException(file + ", line " + line + ": " + cause, remedy);
    }
}
