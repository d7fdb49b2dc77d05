package org.cohrelay.cli.output;

import java.util.function.Consumer;
import org.cohrelay.base.Text;
import picocli.CommandLine.Model.CommandSpec;

/** Prints warnings and news that do not stop a command. They go to standard error, so that {@code --json} stays clean. */
public final class Notes {
    public static final String PREFIX = "note: ";

    private Notes() {}

    public static void print(CommandSpec command, String note) {
        command.commandLine().getErr().println(PREFIX + Text.printable(note));
    }

    /** A listener that prints each note that it is given. */
    public static Consumer<String> of(CommandSpec command) {
        return note -> print(command, note);
    }
}
