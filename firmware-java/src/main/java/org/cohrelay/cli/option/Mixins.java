package org.cohrelay.cli.option;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Looks into a command's groups of options. */
public final class Mixins {
    private Mixins() {}

    /** The options that a flag or a key has set, of the mixin in the field called {@code name}. */
    public static List<OptionSpec> given(CommandSpec command, String name) {
        return Objects.requireNonNull(command.mixins().get(name)).options().stream()
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .toList();
    }
}
