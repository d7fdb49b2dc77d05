package org.cohrelay.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.cohrelay.cli.command.CommandList;
import org.cohrelay.cli.config.Parsers;
import org.cohrelay.platform.systemd.InstalledNatives;
import picocli.CommandLine;

/** The {@code cohrelay} command. */
public final class Main {

    private Main() {}

    public static void main(String[] args) {
        InstalledNatives.use();
        System.exit(run(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), args));
    }

    /** Every command and option, from which the package's manual pages and completion are made. */
    public static CommandLine model() {
        return new Parsers(CommandList.all()).parserForAll();
    }

    /** Runs a command line in this process and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... args) {
        Locale.setDefault(Locale.ROOT);
        return new CommandRunner(CommandList.all(), out, err).run(List.of(args));
    }
}
