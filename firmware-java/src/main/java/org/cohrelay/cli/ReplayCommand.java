package org.cohrelay.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.cohrelay.base.FailureException;
import org.cohrelay.control.Controller;
import org.cohrelay.control.RoundResult;
import org.cohrelay.io.recording.ReplayRadio;
import org.cohrelay.io.recording.RunFolders;
import org.cohrelay.telemetry.report.RoundPrinter;
import org.cohrelay.telemetry.report.RoundReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Compute a recorded run again from its IQ, and say where today's code departs from it.",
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

    @Option(names = "--check", description = "Fail if any round departs from the recording by more than rounding.")
    private boolean check;

    @Override
    public void run() {
        Consumer<String> notes = note -> Notes.print(spec, List.of(note));
        MismatchLog log = new MismatchLog(notes);
        try (ReplayRadio radio = new ReplayRadio(RunFolders.find(folder, notes), notes);
                StopSignal stop = new StopSignal();
                RoundPrinter printer = new RoundPrinter(
                        spec.commandLine().getOut(), spec.commandLine().getErr(), json)) {
            Controller controller = new Controller(radio, radio, radio.settings());
            for (OptionalLong round = radio.nextRound();
                    round.isPresent() && !stop.await(Duration.ZERO);
                    round = radio.nextRound()) {
                RoundResult result = controller.run(round.getAsLong());
                printer.onRound(new RoundReport(result, radio.truth()));
                log.add(result.round(), radio.departuresOf(result));
            }
        }
        log.summarise();
        if (check && log.anyDeparted()) {
            throw new FailureException("the replay departs from the recording", "The notes above say where");
        }
    }
}
