package org.cohrelay.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;

/** A configuration file that a release took must still load. */
class ConfigurationFilesTest {
    @TempDir
    Path folder;

    /** A command ignores the keys of other commands, so only its refusal of a bad value shows that it reads a key. */
    @ForEachRelease
    void eachCommandStillReadsItsKeys(Release release) throws IOException {
        List<String> unread = new ArrayList<>();
        for (String line : commandsAndKeys(release)) {
            String[] commandAndKey = line.split(" ", 2);
            String key = commandAndKey[1];
            Path file = Files.writeString(folder.resolve("one-key.toml"), key + " = [[1]]\n");
            if (!CommandResult.of(commandAndKey[0], "--config", file).err().contains(key + " cannot hold a list")) {
                unread.add(line);
            }
        }
        assertThat(unread)
                .withFailMessage("Configuration keys gone since %s:%n  %s", release, String.join("\n  ", unread))
                .isEmpty();
    }

    @ForEachRelease
    void theControllersExampleRuns(Release release) throws IOException {
        Path file = release.fixture("config/controller.toml");

        CommandResult run = CommandResult.of("run", "--config", file, "--http=0", "--nodes=4", "--rounds=1", "--json");

        assertThat(run.json()).singleElement().matches(round -> round.has("values"));
    }

    /** The bad interval ends the run once the file is parsed, before any port or broker is opened. */
    @ForEachRelease
    void everyKeyOfTheControllersFilesIsAccepted(Release release) throws IOException {
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            for (String name : List.of("controller.toml", "written-by-emulate.toml")) {
                Path file = save(
                        withEveryKeySet(release, name).replace("broker.example", "127.0.0.1:" + broker.getLocalPort()));

                assertThat(CommandResult.of("run", "--config", file, "--interval=-1")
                                .err())
                        .as(name)
                        .startsWith("cohrelay: --interval is -1");
            }
        }
    }

    /** The examples have {@code transmit = false}, which is checked after the other keys and before the radio opens. */
    @ForEachRelease
    void everyKeyOfTheStationsFilesIsAccepted(Release release) throws IOException {
        for (String name : List.of("sink.toml", "relay.toml", "node.toml")) {
            Path file = save(withEveryKeySet(release, name).replace("driver=uhd", "driver=null"));

            assertThat(CommandResult.of("station", "--config", file).err())
                    .as(name)
                    .contains("transmission is not enabled");
        }
    }

    /** A key is a long flag or a positional's label. {@code doctor} examines a file instead of loading it. */
    private static List<String> commandsAndKeys(Release release) throws IOException {
        return release.lines("flags.txt").stream()
                .map(line -> line.split(" ", 3))
                .filter(words -> !words[0].matches("cohrelay|doctor") && !words[1].matches("-.|--help|--config"))
                .map(words -> words[0] + " " + words[1].replaceFirst("^--", "").toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    /** Absolute paths become relative, so that they stay in the temporary folder. */
    private static String withEveryKeySet(Release release, String name) throws IOException {
        return Files.readString(release.fixture("config/" + name))
                .replaceAll("(?m)^#(?=[a-z])", "")
                .replace("\"/", "\"./");
    }

    private Path save(String text) throws IOException {
        return Files.writeString(folder.resolve("example.toml"), text);
    }
}
