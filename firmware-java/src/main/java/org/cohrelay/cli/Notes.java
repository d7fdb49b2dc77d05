package org.cohrelay.cli;

import java.util.List;
import org.cohrelay.base.Text;
import picocli.CommandLine.Model.CommandSpec;

/** Remarks on the input that do not stop a command. They go to standard error, so that {@code --json} stays clean. */
final class Notes {
    static final String PREFIX = "note: ";

    private Notes() {}

    static void print(CommandSpec command, List<String> notes) {
        notes.forEach(note -> command.commandLine().getErr().println(PREFIX + Text.printable(note)));
    }
}
