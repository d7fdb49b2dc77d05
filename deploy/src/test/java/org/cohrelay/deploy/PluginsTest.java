package org.cohrelay.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.testing.Needs;
import org.cohrelay.testing.PluginJar;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples of docs/plugins.md, compiled into a jar of their own and used through both launchers. */
@EnabledOnOs(OS.LINUX)
class PluginsTest {
    private static final Path JAR = UnpackedPackage.file("/usr/share/cohrelay/cohrelay.jar");
    private static final Path PACKAGED = UnpackedPackage.file("/usr/bin/cohrelay");
    private static final String POLICY = "org.cohrelay.policy.Policy";
    private static final String FUNCTION = "org.cohrelay.function.Aggregate";
    private static final String LINKS = "from,to,gain_db\nrelay,sink,-70\nn1,sink,-90\nn2,sink,-90\nn1,relay,-85\n";

    private static final Map<String, String> EXAMPLES = Map.of(
            "ThriftyPolicy",
            POLICY,
            "ComfortShare",
            FUNCTION,
            "FractionAbove",
            "org.cohrelay.function.AggregateFactory",
            "QuietRoom",
            "org.cohrelay.sdr.SdrKind");

    /** Plug-ins that fail only once they are used, and a program that uses the library. */
    private static final String OTHERS = """
            import java.util.*;
            import org.cohrelay.function.*;
            import org.cohrelay.model.*;
            import org.cohrelay.policy.*;
            public class Other {
                public static class Loud implements Policy {
                    final Policy delegate = Policies.named("aircomp");
                    public String name() { return "loud"; }
                    public PolicyResult allocate(Channels channels, PolicySettings settings) {
                        return delegate.allocate(channels, settings.withMaxPowerMw(2 * settings.maxPowerMw()));
                    }
                }
                public static class Buggy implements Aggregate {
                    public String name() { return "buggy"; }
                    public org.cohrelay.radio.Term term() { return new org.cohrelay.radio.Term.Above(0); }
                    public Value estimate(Means means) { throw new IllegalStateException("oops"); }
                    public Optional<Value> exact(double[] readings) { return Optional.empty(); }
                }
                public static void main(String[] args) {
                    System.out.println(Policies.named("thrifty").name() + " " + Aggregates.parse(List.of("comfort")).get(0).term());
                }
            }
            """;

    @TempDir
    static Path shared;

    private static Path plugins;
    private static Path faulty;
    private static Path checkoutLauncher;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildJars() throws IOException {
        Path examples = Needs.projectRoot().resolve("firmware-java/src/test/java/org/cohrelay/example");
        List<Path> sources = new ArrayList<>(List.of(Files.writeString(shared.resolve("Other.java"), OTHERS)));
        EXAMPLES.keySet().forEach(name -> sources.add(examples.resolve(name + ".java")));
        Path classes = PluginJar.compile(shared, JAR.toString(), sources);

        PluginJar jar = new PluginJar();
        for (Map.Entry<String, String> example : EXAMPLES.entrySet()) {
            String name = "org.cohrelay.example." + example.getKey();
            jar.withClass(classes, name).declaring(example.getValue(), name);
        }
        plugins = Files.createDirectory(shared.resolve("my plug-ins"));
        jar.write(plugins.resolve("examples.jar"));
        faulty = Files.createDirectory(shared.resolve("faulty"));
        new PluginJar()
                .withClass(classes, "Other")
                .declaring(POLICY, "Other$Loud")
                .declaring(FUNCTION, "Other$Buggy")
                .write(faulty.resolve("other.jar"));
    }

    /** A copy of the launcher beside a jar that is newer than its sources, so that it does not start Maven. */
    @BeforeAll
    static void layOutCheckout() throws IOException {
        Path checkout = shared.resolve("checkout");
        for (String module : List.of("sdr-bridge", "firmware-java")) {
            Files.createDirectories(checkout.resolve(module + "/src/main"));
            Files.createFile(checkout.resolve(module + "/pom.xml"));
        }
        Files.createFile(checkout.resolve("pom.xml"));
        Files.copy(
                JAR,
                Files.createDirectory(checkout.resolve("firmware-java/target")).resolve("cohrelay.jar"));
        checkoutLauncher = Files.copy(
                Needs.projectRoot().resolve("cohrelay"),
                checkout.resolve("cohrelay"),
                StandardCopyOption.COPY_ATTRIBUTES);
    }

    static List<Path> launchers() {
        return List.of(checkoutLauncher, PACKAGED);
    }

    @ParameterizedTest
    @MethodSource("launchers")
    void aPolicyAndFunctionsWorkOverTheAir(Path launcher) throws Exception {
        Files.writeString(folder.resolve("readings.csv"), "n01,n02,n03,n04\n18,21,23,26\n");

        JsonNode round = json(
                launch(
                        launcher,
                        plugins,
                        "run --policy=thrifty --function=comfort,fraction-above:25 --nodes=4 --readings=readings.csv --rounds=1 --json"));

        assertThat(round.path("policy").asText()).isEqualTo("thrifty");
        assertThat(round.path("values").path("comfort").asDouble()).isCloseTo(0.5, within(0.1));
        assertThat(round.path("values").path("fraction-above:25").asDouble()).isCloseTo(0.25, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("launchers")
    void anSdrKindStreams(Path launcher) throws Exception {
        // Noise of -100 dBFS, and 60 dB of gain.
        assertThat(launch(launcher, plugins, "station --sdr=quiet-room --device=any --check")
                        .succeeded())
                .startsWith("A radio in a quiet room")
                .containsPattern("-(40\\.[01]|39\\.9) dBFS");
    }

    @Test
    void allocateAndStudyUseThePolicy() throws Exception {
        Files.writeString(folder.resolve("links.csv"), LINKS);

        JsonNode allocation = json(launch(PACKAGED, plugins, "allocate links.csv --policy=thrifty --json"));
        launch(PACKAGED, plugins, "study --trials=2 --nodes=5 --out=report").succeeded();

        assertThat(allocation.path("node_power_mw").asDouble()).isCloseTo(10.0 / 20, within(1e-3));
        assertThat(folder.resolve("report/summary.csv")).content().contains("\nthrifty,");
    }

    @Test
    void theHelpListsThem() throws Exception {
        assertThat(launch(PACKAGED, plugins, "run --help").succeeded().replaceAll("\\s", ""))
                .contains("thrifty", "comfort", "fraction-above:T");
        assertThat(launch(PACKAGED, plugins, "station --help").succeeded().replaceAll("\\s", ""))
                .contains("quiet-room");
    }

    @Test
    void aRecordingReplaysWithItsPluginsAndAsksForThemOtherwise() throws Exception {
        String options = "--policy=thrifty --function=fraction-above:20 --nodes=4 --rounds=1 --json --record=recording";
        JsonNode live = json(launch(PACKAGED, plugins, "run " + options));

        JsonNode replayed = json(launch(PACKAGED, plugins, "replay recording --json"));
        ProcessResult without = launch(PACKAGED, Path.of(""), "replay recording --json");

        assertThat(replayed.get("values")).isNotNull().isEqualTo(live.get("values"));
        assertThat(replayed.path("policy").asText()).isEqualTo("thrifty");
        assertThat(without.status()).isEqualTo(2);
        assertThat(without.output()).contains("there is no policy \"thrifty\"", "COHRELAY_PLUGINS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --rounds=1 --nodes=5 --policy=loud    | the policy "loud" gave the node at index
            study --trials=20 --policy=loud           | the policy "loud" gave the node at index
            run --rounds=1 --nodes=5 --function=buggy | the function "buggy" threw java.lang.IllegalStateException: oops at Other$Buggy.estimate
            """)
    void aFailureWhileRunningNamesThePlugin(String arguments, String message) throws Exception {
        ProcessResult result = launch(PACKAGED, faulty, arguments);

        assertThat(result.status()).as(result.output()).isEqualTo(1);
        assertThat(result.output())
                .contains("cohrelay: " + faulty.resolve("other.jar") + ": " + message)
                .doesNotContain("internal error");
    }

    @ParameterizedTest
    @CsvSource({"run --rounds=1", "run --help"})
    void aBrokenJarGetsOneLine(String arguments) throws Exception {
        Path jar = Files.writeString(folder.resolve("broken.jar"), "not a zip");

        ProcessResult result = launch(PACKAGED, folder, arguments);

        assertThat(result.status()).as(result.output()).isEqualTo(2);
        assertThat(result.output())
                .startsWith("cohrelay: " + jar + ": it is not a valid jar")
                .hasLineCount(1);
    }

    @Test
    void aProgramFindsThemOnItsClassPath() throws Exception {
        String classPath = JAR + ":" + plugins.resolve("examples.jar") + ":" + faulty.resolve("other.jar");
        Path java = Path.of(System.getProperty("java.home"), "bin/java");

        assertThat(ProcessResult.of(folder, Map.of(), java, "-cp", classPath, "Other")
                        .succeeded())
                .isEqualTo("thrifty Bins[low=20.0, high=24.0, count=1]\n");
    }

    private ProcessResult launch(Path launcher, Path pluginFolder, String arguments) throws Exception {
        return ProcessResult.of(
                folder,
                Map.of("COHRELAY_PLUGINS", pluginFolder.toString()),
                Stream.concat(Stream.of(launcher), Stream.of(arguments.split(" ", -1)))
                        .toArray());
    }

    /** The JSON object that a command printed, past any notes. */
    private static JsonNode json(ProcessResult result) throws IOException {
        String output = result.succeeded();
        return new ObjectMapper().readTree(output.substring(output.indexOf('{')));
    }
}
