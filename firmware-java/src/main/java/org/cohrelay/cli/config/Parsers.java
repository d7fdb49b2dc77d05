package org.cohrelay.cli.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.link.transport.PortName;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Builds picocli's parser for the commands, with the options and conversions that all of them share. */
public final class Parsers {
    public static final String CONFIG = "--config";

    private static final int HELP_WIDTH = 100;

    private final List<Class<?>> commands;

    public Parsers(List<Class<?>> commands) {
        this.commands = commands;
    }

    /** Holds only the command that the arguments name, if they name one: reflecting on the rest would slow the start. */
    public CommandLine parserFor(List<String> args) {
        List<Class<?>> named = commands.stream()
                .filter(type -> !args.isEmpty()
                        && type.getAnnotation(Command.class).name().equals(args.get(0)))
                .toList();
        return build(named.isEmpty() ? commands : named);
    }

    public CommandLine parserForAll() {
        return build(commands);
    }

    /** The names of the commands that take an option. */
    public List<String> commandsWith(String option) {
        return parserForAll().getSubcommands().values().stream()
                .filter(command -> command.getCommandSpec().optionsMap().containsKey(option))
                .map(CommandLine::getCommandName)
                .toList();
    }

    private static CommandLine build(List<Class<?>> commands) {
        String version =
                Objects.requireNonNullElse(Parsers.class.getPackage().getImplementationVersion(), "(unpackaged)");
        CommandSpec root = CommandSpec.create().name("cohrelay").version("cohrelay " + version);
        root.addOption(helpOption());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        root.usageMessage()
                .description("Over-the-air computation with an amplify-and-forward relay, for SDR testbeds.")
                .synopsisSubcommandLabel("COMMAND")
                .footer("%nExample:%n  cohrelay run%n%n'cohrelay COMMAND --help' lists a command's options.");
        CommandLine parser = new CommandLine(root);
        for (Class<?> type : commands) {
            parser.addSubcommand(withSharedOptions(new CommandLine(type)));
        }
        register(parser, Double.class, double.class, Parsers::finite);
        register(parser, Integer.class, int.class, text -> whole(text, BigDecimal::intValueExact));
        register(parser, Long.class, long.class, text -> whole(text, BigDecimal::longValueExact));
        parser.registerConverter(PortName.class, Parsers::port);
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH);
    }

    private static CommandLine withSharedOptions(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption(CONFIG) == null) {
            spec.addOption(OptionSpec.builder(CONFIG)
                    .type(Path.class)
                    .paramLabel("FILE")
                    .description("A TOML file that sets options, such as relay-share = 0.3. Flags win.")
                    .build());
        }
        if (spec.findOption("--help") == null) {
            spec.addOption(helpOption());
        }
        // The shell has dealt with quoting, so a quote that is left belongs to a name.
        spec.parser().splitQuotedStrings(true);
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return command;
    }

    private static OptionSpec helpOption() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }

    private static <T> void register(
            CommandLine parser, Class<T> boxed, Class<T> primitive, ITypeConverter<T> converter) {
        parser.registerConverter(boxed, converter).registerConverter(primitive, converter);
    }

    private static PortName port(String text) {
        try {
            return PortName.parse(text);
        } catch (BadInputException invalid) {
            throw new TypeConversionException(invalid.getMessage());
        }
    }

    private static double finite(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new TypeConversionException(Text.quoted(text) + " is too large");
        }
        return value;
    }

    /** Takes {@code 1e4} too. */
    private static <T> T whole(String text, Function<BigDecimal, T> exactly) {
        try {
            return exactly.apply(decimal(text));
        } catch (ArithmeticException inexact) {
            boolean fraction = decimal(text).stripTrailingZeros().scale() > 0;
            throw new TypeConversionException(
                    Text.quoted(text) + (fraction ? " is not a whole number" : " is too large"));
        }
    }

    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text.strip().replace('\u2212', '-'));
        } catch (NumberFormatException notANumber) {
            throw new TypeConversionException(Text.quoted(text) + " is not a finite number"
                    + (text.contains(",") ? " (the decimal mark is a point)" : ""));
        }
    }
}
