package org.cohrelay.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.link.controller.PortHealth;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.telemetry.mqtt.MqttPublisher;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundReport;
import org.cohrelay.telemetry.web.ListenAddress;
import org.cohrelay.telemetry.web.Monitor;
import org.cohrelay.telemetry.web.RunSetup;
import org.cohrelay.telemetry.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that show rounds beyond the terminal: the live page and MQTT. A picocli mixin. */
final class PublishOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--http",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page, /metrics and /healthz (on 127.0.0.1 unless HOST is given).")
    private @Nullable String http;

    @Option(
            names = "--http-name",
            paramLabel = "NAME",
            split = ",",
            description = "A further host name by which the page may be asked for.")
    private List<String> httpNames = new ArrayList<>();

    @Mixin
    private MqttOptions mqtt = new MqttOptions();

    boolean servesPage() {
        return http != null;
    }

    /** The broker comes last, so that a run that cannot start never says that it is online. */
    RoundListener open(RadioBackend rig, ControllerSettings settings, Duration interval) {
        RunSetup setup = new RunSetup(settings, rig instanceof SimulatedBackend, interval);
        Supplier<List<PortHealth>> ports = rig.radio() instanceof SerialRadio serial ? serial::health : List::of;
        Optional<ListenAddress> address = address();
        Optional<MqttPublisher> publisher = mqtt.publisher();
        Optional<Monitor> monitor = address.map(
                unused -> new Monitor(setup, ports, () -> publisher.map(MqttPublisher::health), System::nanoTime));
        Optional<WebServer> server = monitor.map(shown -> serve(address.orElseThrow(), shown));
        publisher.ifPresent(MqttPublisher::start);
        return new Outlets(monitor, server, publisher);
    }

    Optional<ListenAddress> address() {
        for (String name : httpNames) {
            if (http == null) {
                throw new BadInputException("--http-name is given without a page", "Add --http PORT");
            }
            if (!name.strip().matches("[\\w.-]+(:\\d+)?")) {
                throw new BadInputException(
                        "--http-name is " + Text.quoted(name), "Give a host name, such as sink.lab.example");
            }
        }
        return Optional.ofNullable(http).map(ListenAddress::parse);
    }

    private WebServer serve(ListenAddress address, Monitor monitor) {
        WebServer server = new WebServer(address, httpNames, monitor);
        String reach = server.isOnNetwork() ? " and open, with no login, to all who can reach this machine." : "";
        Notes.print(command, List.of("The live page is at " + server.url() + reach));
        return server;
    }

    private record Outlets(Optional<Monitor> monitor, Optional<WebServer> server, Optional<MqttPublisher> publisher)
            implements RoundListener {
        @Override
        public void onRound(RoundReport report) {
            publisher.ifPresent(outlet -> outlet.onRound(report));
            monitor.ifPresent(outlet -> outlet.onRound(report));
        }

        @Override
        public void close() {
            server.ifPresent(WebServer::close);
            publisher.ifPresent(MqttPublisher::close);
        }
    }
}
