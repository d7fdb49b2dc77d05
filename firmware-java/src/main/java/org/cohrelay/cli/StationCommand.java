package org.cohrelay.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Decibels;
import org.cohrelay.base.Text;
import org.cohrelay.link.station.ArmingState;
import org.cohrelay.link.station.StationServer;
import org.cohrelay.platform.systemd.SystemdNotifier;
import org.cohrelay.radio.Role;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.station.ReadingSource;
import org.cohrelay.station.Station;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "station",
        description = "Be a sink, a relay or a node on a real SDR, for a controller on a serial line.",
        footer = {
            "%nExamples:",
            "  cohrelay station --device driver=uhd,type=b200 --check",
            "  cohrelay station --config node1.toml --calibrate",
            "  cohrelay station --config node1.toml"
        })
final class StationCommand implements Runnable {
    private static final Duration WATCH_INTERVAL = Duration.ofMillis(200);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private StationOptions own = new StationOptions();

    @Mixin
    private SensorOptions sensor = new SensorOptions();

    @Mixin
    private SdrOptions sdr = new SdrOptions();

    @Option(names = "--check", description = "Only open the radio and listen for a moment. This never transmits.")
    private boolean check;

    @Option(names = "--calibrate", description = "Only measure the radio's latency and offset, by hearing itself.")
    private boolean calibrate;

    @Option(names = "--tone", paramLabel = "SECONDS", description = "Only send a tone, to measure its power.")
    private @Nullable Double toneSeconds;

    @Override
    public void run() {
        if ((check ? 1 : 0) + (calibrate ? 1 : 0) + (toneSeconds == null ? 0 : 1) > 1) {
            throw new BadInputException("--check, --calibrate and --tone are separate jobs", "Give one at a time");
        }
        if (check) {
            out().println(sdr.check());
            return;
        }
        sdr.requireLeaveToTransmit();
        if (calibrate || toneSeconds != null) {
            measure();
        } else {
            serve();
        }
    }

    private void measure() {
        double seconds = toneSeconds == null ? 0 : RangeCheck.within("--tone", toneSeconds, 0.01, 600, ", in seconds");
        double maxPowerDbm = own.maxPowerDbm();
        try (StopSignal stop = new StopSignal();
                Sdr radio = sdr.open(note -> {})) {
            Calibration calibration = new Calibration(radio, maxPowerDbm, out());
            if (calibrate) {
                calibration.loopBack(sdr.corrections());
            } else {
                calibration.tone(seconds, stop);
            }
        }
    }

    private void serve() {
        StationOptions.Post post = own.post();
        ReadingSource readings = post.role() == Role.NODE ? sensor.open(post.id(), this::note) : round -> Double.NaN;
        try (StopSignal stop = new StopSignal();
                Sdr radio = sdr.open(this::note)) {
            if (!sdr.isPowerCalibrated()) {
                note("full-scale-dbm is not set, so 20 is assumed and powers are nominal. --tone measures it.");
            }
            Station station = station(post, radio, readings);
            JitWarmup.run();
            try (StationServer server =
                            StationServer.start(station, post.port(), post.baud(), post.address(), this::note);
                    SystemdNotifier supervisor = SystemdNotifier.ofThisProcess(this::note)) {
                out().printf(
                                "Ready: %s %s on %s, at up to %.1f dBm, at address %d of %s.%n",
                                post.role().label(),
                                Text.quoted(post.id()),
                                radio.description(),
                                Decibels.ofPower(station.info().maxPowerMw()),
                                post.address(),
                                Text.printable(post.port().toString()));
                watch(server, radio, stop, supervisor);
            }
        }
    }

    private void watch(StationServer server, Sdr radio, StopSignal stop, SystemdNotifier supervisor) {
        ArmingState told = ArmingState.UNUSED;
        while (!stop.await(WATCH_INTERVAL)) {
            radio.checkPresent();
            server.check();
            ArmingState arming = server.arming();
            if (arming != told) {
                told = arming;
                note(describe(arming) + ".");
            }
            if (!server.isStuck()) {
                supervisor.progress(describe(arming));
            }
        }
    }

    private static String describe(ArmingState arming) {
        return (arming == ArmingState.ARMED ? "Armed: " : "Disarmed: ") + arming.reason();
    }

    private static Station station(StationOptions.Post post, Sdr radio, ReadingSource readings) {
        int session = ThreadLocalRandom.current().nextInt();
        return switch (post.role()) {
            case SINK -> Station.sink(post.id(), post.maxPowerMw(), session, radio);
            case RELAY -> Station.relay(post.id(), post.maxPowerMw(), session, radio);
            case NODE -> Station.node(post.id(), post.maxPowerMw(), session, radio, readings);
        };
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private void note(String sentence) {
        Notes.print(spec, List.of(sentence));
    }
}
