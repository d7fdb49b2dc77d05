package org.cohrelay.compatibility;

import java.io.IOException;
import org.cohrelay.cli.Main;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command line that a release took must still parse. */
class FlagsTest {
    private final Inventory inventory = new Inventory();

    @Test
    void noCommandOrFlagIsGone() throws IOException {
        addCommand(Main.model().getCommandSpec());

        inventory.assertCoversEveryRelease("flags.txt");
    }

    private void addCommand(CommandSpec command) {
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                addArgument(command.name() + " " + name, option);
            }
        }
        for (PositionalParamSpec positional : command.positionalParameters()) {
            addArgument(command.name() + " " + positional.paramLabel() + " position=" + positional.index(), positional);
        }
        command.subcommands().values().forEach(subcommand -> addCommand(subcommand.getCommandSpec()));
    }

    /** One line for each form that is accepted, so that accepting more forms is no break. */
    private void addArgument(String name, ArgSpec argument) {
        int most = Math.min(argument.arity().max(), argument.arity().min() + 1);
        for (int values = argument.arity().min(); values <= most; values++) {
            inventory.add(name + " arity=" + values + (argument.required() ? "" : " optional"));
        }
        if (argument.isMultiValue()) {
            inventory.add(name + " repeatable");
        }
        if (!argument.splitRegex().isEmpty()) {
            inventory.add(name + " list");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> inventory.add(name + " choice=" + choice));
        }
    }
}
