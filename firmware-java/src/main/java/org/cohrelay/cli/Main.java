package org.cohrelay.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.cohrelay.platform.systemd.InstalledNatives;
import picocli.CommandLine;

/** The {@code cohrelay} command. */
public final class Main {
    /**
     * The commands, in the order of the help. Each is a picocli {@code @Command} that is a {@code Runnable} or a
     * {@code Callable<Integer>}, prints through {@code spec.commandLine().getOut()}, and is given {@code --help} and
     * {@code --config} by {@link CommandRunner}.
     */
    static List<Class<?>> commands() {
        return List.of(
                // One command a line.
                RunCommand.class,
                EmulateCommand.class,
                StationCommand.class,
                DoctorCommand.class,
                AllocateCommand.class,
                StudyCommand.class,
                ReplayCommand.class,
                EstimateCommand.class,
                InspectCommand.class);
    }

    private Main() {}

    public static void main(String[] args) {
        InstalledNatives.use();
        System.exit(run(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), args));
    }

    /** Every command and option, from which the package's manual pages and completion are made. */
    public static CommandLine model() {
        return new Parsers(commands()).parserForAll();
    }

    /** Runs a command line in this process and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... args) {
        Locale.setDefault(Locale.ROOT);
        return new CommandRunner(commands(), out, err).run(List.of(args));
    }
}
