package org.cohrelay.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script that reads a release's {@code --json} must find each key, with the same type. */
class JsonKeysTest {
    private final Inventory inventory = new Inventory();

    @TempDir
    Path folder;

    /** The rounds in turn: plain, a node without a reading, a negative reading, a node off the air, no sink. */
    @Test
    void runAndReplay() throws IOException {
        Path readings = Files.writeString(
                folder.resolve("readings.csv"),
                "n01,n02,n03,n04\n19,20,22,23\n19,,22,23\n-1,20,22,23\n19,20,22,23\n19,20,22,23\n");
        Path recordings = folder.resolve("recordings");

        addRounds(
                "run",
                "--nodes=4",
                "--readings=" + readings,
                "--function=mean,sum,variance,geometric-mean,count-above:21,histogram:16:26:4",
                "--outage=n03:4-4",
                "--outage=sink:5",
                "--record=" + recordings,
                "--record-min-free-mb=0",
                "--json");
        addRounds("replay", recordings, "--json");

        inventory.assertCoversEveryRelease("json-rounds.txt");
    }

    @Test
    void allocateAndStudy() throws IOException {
        Path links = Files.writeString(
                folder.resolve("links.csv"),
                "from,to,gain_db\nrelay,sink,-80\nn1,relay,-80\nn1,sink,-90\nn2,sink,-85\nn3,n2,-80\n");

        add("allocate", links, "--policy=optimal", "--json");
        add("allocate", links, "--relay=auto", "--json");
        add(
                "study",
                "--trials=2",
                "--nodes=5",
                "--policy=aircomp,simrelay,cohrelay,simrelay+,cohrelay+,optimal,general",
                "--json");

        inventory.assertCoversEveryRelease("json-policies.txt");
    }

    @Test
    void inspectAndEstimate() throws IOException {
        Path capture = Needs.projectRoot().resolve("hil-tests/src/test/resources/recorded/gnuradio-beacon.sigmf-meta");

        add("inspect", capture, "--json");
        add("estimate", capture, "--pilot=sink-beacon", "--json");

        inventory.assertCoversEveryRelease("json-iq.txt");
    }

    /** Its exit status depends on the machine. */
    @Test
    void doctor() throws IOException {
        inventory.addJson(
                "doctor",
                new ObjectMapper().readTree(CommandResult.of("doctor", "--json").out()));

        inventory.assertCoversEveryRelease("json-doctor.txt");
    }

    @Test
    void emulate() throws IOException {
        Path config = folder.resolve("testbed.toml");
        try (ChildProcess emulate = ChildProcess.packaged("emulate", "--nodes=2", "--write-config", config, "--json")) {
            emulate.awaitJson(0, event -> event.path("event").asText().equals("ready"));
            CommandResult.of("run", "--config", config, "--rounds=1", "--json").json();
            emulate.awaitJson(0, event -> event.path("cause").asText().equals("ordered"));

            emulate.json().stream()
                    .filter(event -> event.has("event"))
                    .forEach(event ->
                            inventory.addJson("emulate " + event.get("event").asText(), event));
        }

        inventory.assertCoversEveryRelease("json-emulate.txt");
    }

    private void addRounds(Object... command) throws IOException {
        add(command)
                .forEach(round -> inventory.add(
                        command[0] + " status=" + round.path("status").asText()));
    }

    private List<JsonNode> add(Object... command) throws IOException {
        List<JsonNode> lines = CommandResult.of(command).json();
        lines.forEach(line -> inventory.addJson(command[0].toString(), line));
        return lines;
    }
}
