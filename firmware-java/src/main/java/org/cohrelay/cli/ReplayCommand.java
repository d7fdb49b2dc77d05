package org.cohrelay.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.base.FailureException;
import org.cohrelay.io.recording.RunFolders;
import org.cohrelay.io.recording.RunReplay;
import org.cohrelay.telemetry.report.RoundPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Compute a recorded run again from its IQ, and say where today's code differs from it.",
        footer = {
            "%nExamples:",
            "  cohrelay run --record recordings",
            "  cohrelay replay recordings",
            "  cohrelay replay recordings/run-0001 --json --check"
        })
final class ReplayCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "A folder that run --record wrote, or one run's folder in it.")
    private Path folder = Path.of("");

    @Option(names = "--json", description = "Print one JSON line for each round.")
    private boolean json;

    @Option(names = "--check", description = "Fail if any round differs from the recording by more than rounding.")
    private boolean check;

    @Override
    public void run() {
        Consumer<String> notes = note -> Notes.print(spec, List.of(note));
        MismatchLog log = new MismatchLog(notes);
        try (RunReplay replay = new RunReplay(RunFolders.find(folder, notes), notes);
                StopSignal stop = new StopSignal();
                RoundPrinter printer = new RoundPrinter(
                        spec.commandLine().getOut(), spec.commandLine().getErr(), json)) {
            for (Optional<RunReplay.Replayed> round = replay.next();
                    round.isPresent() && !stop.await(Duration.ZERO);
                    round = replay.next()) {
                printer.onRound(round.get().report());
                log.add(round.get().report().result().round(), round.get().mismatches());
            }
        }
        log.summarise();
        if (check && log.anyMismatch()) {
            throw new FailureException("the replay differs from the recording", "The notes above say where");
        }
    }
}
