package org.cohrelay.deploy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's {@code --help}, as a page for man(1). */
record ManualPage(CommandSpec command) {
    /** What the top page says beyond the help. */
    private static final String SHARED_SECTIONS = """
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            Which Java to use. By default, the one on PATH.
            .TP
            .B COHRELAY_JAVA_OPTS
            JVM options, separated by spaces, such as \\-Xmx256m.
            .TP
            .B COHRELAY_PLUGINS
            A folder of jars that add policies, functions and kinds of SDR.
            .TP
            .B COHRELAY_DEBUG
            If set, an internal error prints its stack trace.
            .SH FILES
            .TP
            .I /etc/cohrelay/controller.toml
            The configuration of the unit cohrelay\\-controller.
            .TP
            .I /etc/cohrelay/NAME.toml
            The configuration of the unit cohrelay\\-station@NAME.
            .TP
            .I /var/lib/cohrelay
            The only persistent folder that the units may write in.
            .TP
            .I /usr/share/doc/cohrelay/docs
            The manual.
            .TP
            .I /dev/cohrelay
            Stable names for USB serial adapters.
            .SH EXIT STATUS
            0 when done, 2 for bad usage or bad input, and 1 for any other failure.""";

    /** The top page, then one for each command. */
    static List<ManualPage> all(CommandSpec top) {
        return Stream.concat(Stream.of(top), top.subcommands().values().stream().map(line -> line.getCommandSpec()))
                .map(ManualPage::new)
                .toList();
    }

    String name() {
        return command.qualifiedName("-");
    }

    String roff(String version, LocalDate date) {
        List<String> lines = new ArrayList<>();
        lines.add(".TH " + escape(name().toUpperCase(Locale.ROOT)) + " 1 " + date + " \"CohRelay " + version + "\"");
        // Flags, paths and addresses must not be hyphenated.
        lines.addAll(List.of(".nh", ".ad l"));
        lines.addAll(List.of(".SH NAME", name() + " \\- " + escape(summary().replaceFirst("\\.$", ""))));
        lines.addAll(List.of(
                ".SH SYNOPSIS",
                escape(command.commandLine().getHelp().synopsis(0).strip())));
        if (command.parent() == null) {
            lines.add(".SH COMMANDS");
            all(command).stream()
                    .skip(1)
                    .forEach(page -> lines.add(item(".BR " + escape(page.name()) + " (1)", page.summary())));
        }
        lines.add(".SH OPTIONS");
        Stream.<ArgSpec>concat(command.positionalParameters().stream(), command.options().stream())
                .filter(argument -> !argument.hidden())
                .forEach(argument -> lines.add(item(label(argument), String.join(" ", argument.description()))));
        lines.addAll(footer());
        lines.add(command.parent() == null ? SHARED_SECTIONS : ".SH SEE ALSO\n.BR cohrelay (1)");
        return String.join("\n", lines) + "\n";
    }

    private String summary() {
        return formatted(command.usageMessage().description()).replace('\n', ' ');
    }

    /** In a footer, an indented line is an example. */
    private List<String> footer() {
        List<String> lines = new ArrayList<>(List.of(".SH USE"));
        formatted(command.usageMessage().footer())
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.startsWith(" ") ? ".RS\n" + escape(line.strip()) + "\n.RE" : ".PP\n" + escape(line))
                .forEach(lines::add);
        return lines;
    }

    private static String item(String label, String text) {
        return ".TP\n" + label + "\n" + escape(text);
    }

    private static String label(ArgSpec argument) {
        String value = "\\fI" + escape(argument.paramLabel()) + "\\fR";
        if (!(argument instanceof OptionSpec option)) {
            return value;
        }
        String names = Arrays.stream(option.names())
                .map(name -> option.negatable()
                        ? option.command().negatableOptionTransformer().makeSynopsis(name, option.command())
                        : name)
                .map(name -> "\\fB" + escape(name) + "\\fR")
                .collect(Collectors.joining(", "));
        return option.typeInfo().isBoolean() ? names : names + " " + value + (option.isMultiValue() ? ",..." : "");
    }

    /** picocli's texts are format strings. */
    private static String formatted(String[] lines) {
        return String.join("\n", lines).replace("%n", "\n").replace("%%", "%");
    }

    /** The leading \& keeps a line that starts with a point from being taken for a request. */
    private static String escape(String text) {
        return (text.startsWith(".") ? "\\&" : "")
                + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
