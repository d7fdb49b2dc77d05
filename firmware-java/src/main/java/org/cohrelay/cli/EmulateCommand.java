package org.cohrelay.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.station.ArmingState;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.sim.SimulatedWorld;
import org.cohrelay.sim.emulation.Emulator;
import org.cohrelay.sim.emulation.LineSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "emulate",
        description = "Serve simulated stations on pseudo-terminals, for run to drive, until stopped.",
        footer = {
            "%nThe control loop's options are passed on to run, in the configuration.",
            "%nExample:",
            "  rm -f testbed.toml",
            "  cohrelay emulate --write-config testbed.toml --bit-error-rate 1e-4 &",
            "  until [ -e testbed.toml ]; do sleep 0.2; done",
            "  cohrelay run --config testbed.toml --rounds 20",
            "  kill $!"
        })
final class EmulateCommand implements Runnable {
    private static final Duration WATCH = Duration.ofMillis(50);
    private static final int MOST_NODE_PORTS = 250;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--write-config",
            required = true,
            paramLabel = "FILE",
            description = "Where to write the configuration for run, once ready. The ports appear in FILE.ports.")
    private Path configFile = Path.of("");

    @Option(names = "--baud", paramLabel = "N", description = "The lines' rate, or 0 for no pacing (default: 921600).")
    private int baud = PortName.DEFAULT_BAUD;

    @Option(
            names = "--bit-error-rate",
            paramLabel = "X",
            description = "The chance that a bit on a line is flipped (default: 0).")
    private double bitErrorRate;

    @Option(
            names = "--node-ports",
            paramLabel = "N",
            description = "How many lines the nodes share (default: one for each 254).")
    private int nodePorts = 1;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            description = "The least time from one round's start to the next, on the air and for run (default: 0).")
    private double intervalSeconds;

    @Option(names = "--json", description = "Print one JSON line when ready, and when stations are armed or disarmed.")
    private boolean json;

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private PolicyOptions policy = new PolicyOptions();

    @Mixin
    private LoopOptions loop = new LoopOptions();

    @Override
    public void run() {
        LineSettings wiring = wiring();
        double interval = RangeCheck.within("--interval", intervalSeconds, 0, 86_400, ", in seconds");
        // The air draws the times of arming within the skew, which must cover at least the time on the wire.
        int skewMs = Math.max(SimulatedBackend.ARMING_SKEW_MS, 1 + SerialRadio.startMs(controllerBaud()));
        ControllerSettings settings =
                loop.settings(policy.settings(), scenario.sharesReference(), skewMs, scenario.seed());
        WrittenConfig config = new WrittenConfig(configFile);
        ArmingLog log = new ArmingLog(spec.commandLine().getOut(), json);
        try (RepeatedReadings readings = new RepeatedReadings(this::note)) {
            SimulatedWorld world = scenario.openEndless(settings.policy(), policy, interval, readings);
            try (StopSignal stop = new StopSignal(readings::close);
                    Emulator emulator = Emulator.start(world.testbed(), wiring, config.portFolder(), this::note)) {
                config.write(keys(emulator.ports(), settings));
                log.ready(configFile, emulator.ports(), emulator.arming().size());
                while (!stop.await(WATCH)) {
                    List<ArmingState> arming = emulator.arming();
                    emulator.check();
                    log.update(arming);
                }
            }
        }
    }

    private LineSettings wiring() {
        if (baud != 0) {
            RangeCheck.within("--baud", baud, PortName.MIN_BAUD, PortName.MAX_BAUD, ", or 0 for no pacing");
        }
        return new LineSettings(
                (int) RangeCheck.within("--node-ports", nodePorts, 1, MOST_NODE_PORTS, ""),
                baud,
                RangeCheck.within("--bit-error-rate", bitErrorRate, 0, 0.5, ", such as 1e-4"),
                scenario.seed());
    }

    private int controllerBaud() {
        return baud == 0 ? PortName.DEFAULT_BAUD : baud;
    }

    /** All that {@code run} needs to act as it would with these options on the air in its own process. */
    private Map<String, Object> keys(List<Path> ports, ControllerSettings settings) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("serial", ports);
        keys.put("baud", controllerBaud());
        keys.put("interval", intervalSeconds);
        keys.put("arming-skew-ms", settings.armingSkewMs());
        keys.put("shared-reference", scenario.sharesReference());
        keys.put("seed", scenario.seed());
        Stream.concat(Mixins.given(spec, "policy").stream(), Mixins.given(spec, "loop").stream())
                .forEach(option -> keys.put(option.longestName().substring(2), option.getValue()));
        // The controller measures the noise.
        keys.remove("noise-dbm");
        return keys;
    }

    private void note(String sentence) {
        Notes.print(spec, List.of(sentence));
    }
}
