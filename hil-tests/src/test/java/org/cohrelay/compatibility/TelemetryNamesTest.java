package org.cohrelay.compatibility;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dashboards and subscribers that were set up for a release must find its routes, keys, metrics and topics. */
class TelemetryNamesTest {
    private static final String FUNCTIONS = "--function=mean,histogram:16:26:4";

    private final Inventory inventory = new Inventory();

    @TempDir
    Path folder;

    /** The outage fills the lists of missing stations and of notes. */
    @Test
    void httpOfASimulation() throws Exception {
        try (ChildProcess controller = ChildProcess.packaged(
                "run", "--nodes=4", FUNCTIONS, "--outage=relay:2", "--interval=0.1", "--http=0", "--json")) {
            HttpScraper http = new HttpScraper(controller, inventory);
            controller.awaitJson(0, round -> round.path("round").asInt() == 4);

            http.get("/");
            inventory.add("/healthz " + http.get("/healthz").strip());
            http.addJson("/state.json");
            http.addJson("/history.json?after=0");
            http.addMetrics();
        }

        inventory.assertCoversEveryRelease("http-simulated.txt");
    }

    @Test
    void httpOnSerialLinks() throws Exception {
        Path config = folder.resolve("testbed.toml");
        try (ChildProcess emulate = ChildProcess.packaged("emulate", "--nodes=2", "--write-config", config, "--json")) {
            emulate.awaitJson(0, event -> event.has("ports"));
            try (ChildProcess controller =
                    ChildProcess.packaged("run", "--config", config, "--interval=0.1", "--http=0", "--json")) {
                HttpScraper http = new HttpScraper(controller, inventory);
                controller.awaitJson(1, round -> round.has("values"));

                http.addJson("/state.json");
                http.addMetrics();
            }
        }

        inventory.assertCoversEveryRelease("http-serial.txt");
    }

    @Test
    void mqtt() throws Exception {
        int port = freePort();
        try (ChildProcess broker = startBroker(port)) {
            broker.await("the broker", program -> program.err().contains(" running"));
            try (ChildProcess subscriber = subscribe(port)) {
                broker.await("the subscription", program -> program.err().contains("Sending SUBACK"));
                try (ChildProcess controller = ChildProcess.packaged(
                        "run",
                        "--nodes=4",
                        FUNCTIONS,
                        "--interval=0.1",
                        "--http=0",
                        "--mqtt=mqtt://127.0.0.1:" + port)) {
                    HttpScraper http = new HttpScraper(controller, inventory);
                    subscriber.await("some rounds", program -> program.out().size() >= 3);
                    http.addJson("/state.json");
                    http.addMetrics();
                    controller.stop();
                }
                subscriber.await(
                        "offline", program -> program.out().stream().anyMatch(line -> line.endsWith("offline")));
                for (String message : subscriber.out()) {
                    addMessage(message);
                }
            }
        }

        inventory.assertCoversEveryRelease("mqtt.txt");
    }

    private void addMessage(String message) throws IOException {
        int json = message.indexOf(" {");
        if (json < 0) {
            inventory.add(message);
        } else {
            inventory.addJson(message.substring(0, json), new ObjectMapper().readTree(message.substring(json)));
        }
    }

    private ChildProcess startBroker(int port) throws IOException {
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nlog_type all\n");
        return new ChildProcess(
                new ProcessBuilder(Needs.program("mosquitto", "mosquitto").toString(), "-c", settings.toString()));
    }

    /** MQTT 5 lets a live subscriber see the retain flag as it was published. */
    private static ChildProcess subscribe(int port) {
        return new ChildProcess(new ProcessBuilder(
                Needs.program("mosquitto_sub", "mosquitto-clients").toString(),
                "-L",
                "mqtt://127.0.0.1:" + port + "/#",
                "-V",
                "5",
                "--retain-as-published",
                "-q",
                "2",
                "-F",
                "%t qos=%q retained=%r %p"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
