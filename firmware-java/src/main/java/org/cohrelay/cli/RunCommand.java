package org.cohrelay.cli;

import java.time.Duration;
import java.util.List;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.platform.gpio.Pins;
import org.cohrelay.platform.gpio.RaspberryPi;
import org.cohrelay.platform.host.Host;
import org.cohrelay.platform.systemd.SystemdNotifier;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundPrinter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Run the controller: sound, allocate and aggregate, round after round.",
        footer = {
            "%nExamples:",
            "  cohrelay run",
            "  cohrelay run --policy optimal --function mean,variance --rounds 100 --json",
            "  cohrelay run --impairments crystal --outage relay:8-12 --bursts 0.1",
            "  cohrelay run --http 8080",
            "  cohrelay run --serial /dev/ttyUSB0,/dev/ttyUSB1,/dev/ttyUSB2"
        })
final class RunCommand implements Runnable {
    private static final int DEMONSTRATION_ROUNDS = 20;
    private static final double WATCHABLE_SECONDS = 0.5;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description =
                    "Stop after this many (default: at the end of the readings, or 20 without any; with --http or --serial, never).")
    private @Nullable Long rounds;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            description =
                    "The least time from one round's start to the next (default: 0; 1 on serial links; 0.5 for an endless simulation with --http).")
    private @Nullable Double intervalSeconds;

    @Option(names = "--json", description = "Print one JSON line for each round.")
    private boolean json;

    @Mixin
    private LoopOptions loop = new LoopOptions();

    @Mixin
    private PolicyOptions policy = new PolicyOptions();

    @Mixin
    private SerialOptions serial = new SerialOptions();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private RecordOptions record = new RecordOptions();

    @Mixin
    private PublishOptions publishing = new PublishOptions();

    @Mixin
    private GpioOptions gpio;

    RunCommand() {
        this(new RaspberryPi(Host.local()));
    }

    RunCommand(Pins.Board board) {
        gpio = new GpioOptions(board);
    }

    @Override
    public void run() {
        double interval = interval();
        Duration pace = Duration.ofNanos((long) (interval * 1e9));
        checkRounds();
        ControllerSettings settings = settings();
        try (RadioBackend rig = serial.isUsed() ? serial.open() : scenario.open(settings.policy(), policy, interval);
                StopSignal stop = new StopSignal(rig::stopWaiting);
                TappedRadio panel = gpio.open(rig.radio());
                RoundListener outlets = publishing.open(rig, settings, pace);
                TappedRadio recorder = record.open(panel.radio(), settings, spec);
                RoundPrinter printer = new RoundPrinter(
                        spec.commandLine().getOut(), spec.commandLine().getErr(), json);
                SystemdNotifier supervisor = SystemdNotifier.ofThisProcess(note -> Notes.print(spec, List.of(note)))) {
            new RoundLoop(rig, settings, lastRound(rig), pace)
                    .run(recorder.radio(), List.of(panel, recorder, outlets, printer), stop, supervisor);
        }
    }

    double interval() {
        return intervalSeconds != null
                ? RangeCheck.within("--interval", intervalSeconds, 0, 86_400, ", in seconds")
                : serial.isUsed() ? SerialOptions.USUAL_INTERVAL_SECONDS : isWatched() ? WATCHABLE_SECONDS : 0;
    }

    void checkRounds() {
        if (rounds != null) {
            RangeCheck.within("--rounds", rounds.doubleValue(), 1, 1e14, "");
        }
    }

    ControllerSettings settings() {
        return loop.settings(
                policy.settings(),
                serial.isUsed() ? scenario.hasReferenceCables() : scenario.sharesReference(),
                serial.usualArmingSkewMs(),
                scenario.seed());
    }

    private long lastRound(RadioBackend rig) {
        return rounds != null
                ? rounds
                : rig.ends() || isWatched() || serial.isUsed() ? Long.MAX_VALUE : DEMONSTRATION_ROUNDS;
    }

    private boolean isWatched() {
        return publishing.servesPage() && rounds == null && !scenario.hasReadings();
    }
}
