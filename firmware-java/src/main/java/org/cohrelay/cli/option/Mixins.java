package org.cohrelay.cli.option;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Looks into a command's groups of options. */
public final class Mixins {
    private Mixins() {}

    /** The options of the mixin in the field {@code name} that were set, by a flag or a configuration key. */
    public static List<OptionSpec> given(CommandSpec command, String name) {
        return Objects.requireNonNull(command.mixins().get(name)).options().stream()
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .toList();
    }
}
