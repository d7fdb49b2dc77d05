package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cohrelay.cli.Invocation;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
    @TempDir
    Path folder;

    @Test
    void reproducesThePaperAndBeatsIt() throws IOException {
        JsonNode study = json("study", "--json");
        JsonNode policies = study.get("policies");
        assertThat(study.get("trials").asInt()).isEqualTo(10_000);
        assertThat(policies.fieldNames())
                .toIterable()
                .startsWith("aircomp", "simrelay")
                .doesNotContain("general");
        assertThat(saved(policies, "cohrelay", "mse")).isCloseTo(35.6, within(2.0));
        assertThat(saved(policies, "cohrelay+", "mse")).isCloseTo(25.0, within(2.0));
        assertThat(saved(policies, "cohrelay", "node_power_mw")).isCloseTo(-10.0, within(2.0));
        assertThat(saved(policies, "cohrelay+", "node_power_mw")).isCloseTo(37.0, within(2.0));
        assertThat(policies.at("/cohrelay+/relay_over_limit_share").asDouble()).isCloseTo(0.24, within(0.02));
        assertThat(saved(policies, "optimal", "mse")).isGreaterThanOrEqualTo(62);
        assertThat(saved(policies, "optimal", "node_power_mw"))
                .isGreaterThanOrEqualTo(saved(policies, "cohrelay+", "node_power_mw"));
        assertThat(policies.at("/optimal/relay_over_limit_share").asDouble(-1)).isZero();
    }

    @Test
    void theSeedAloneFixesTheResult() {
        String alone = Invocation.of("study", "--trials", 300, "--json", "--threads", 1)
                .out();
        assertThat(Invocation.of("study", "--trials", 300, "--json", "--threads", 7)
                        .out())
                .isEqualTo(alone);
        assertThat(Invocation.of("study", "--trials", 300, "--json", "--seed", 2)
                        .out())
                .isNotEqualTo(alone);
    }

    @Test
    void showsOnlyThePoliciesAskedForAndKeepsTheBarOffTheOutput() throws IOException {
        Invocation run =
                Invocation.of("study", "--trials", 20, "--policy", "general,cohrelay+", "--json", "--progress");
        assertThat(new ObjectMapper().readTree(run.out()).get("policies").fieldNames())
                .toIterable()
                .containsExactly("general", "cohrelay+");
        assertThat(run.err()).contains("20/20");
    }

    @Test
    void writesTablesFiguresAndOnePageThatHoldsThem() throws IOException {
        Needs.program("fc-list", "fontconfig");
        Path out = folder.resolve("new/report");
        JsonNode printed = json("study", "--trials", 20, "--policy", "optimal", "--out", out, "--json");
        String mse = printed.at("/policies/optimal/mse").asText();
        assertThat(Files.readString(out.resolve("summary.csv"))).contains("\noptimal," + mse + ",");
        assertThat(Files.readString(out.resolve("gamma.csv"))).contains("\n1.0,optimal," + mse + ",");
        assertThat(Files.readString(out.resolve("share.csv"))).contains("\n0.3,optimal," + mse + ",");
        assertThat(Files.readAllLines(out.resolve("trials.csv")).stream()
                        .filter(line -> line.contains(",optimal,"))
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                        .sum())
                .isCloseTo(20 * Double.parseDouble(mse), within(1e-9));

        String page = Files.readString(out.resolve("report.html"));
        assertThat(page).contains("(paper: 35.6)").doesNotContain("http:", "https:", "<link", "<script");
        List<Path> files = list(out);
        assertThat(files)
                .allMatch(Files::isRegularFile)
                .filteredOn(file -> file.toString().endsWith(".png"))
                .hasSize(17)
                .allSatisfy(png -> {
                    assertThat(ImageIO.read(png.toFile()).getWidth()).isGreaterThan(1000);
                    assertThat(page).contains(Base64.getEncoder().encodeToString(Files.readAllBytes(png)));
                });
    }

    @Test
    void refusesToWriteOverAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(Invocation.of("study", "--out", file).status()).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource({"--trials, 0", "--trials, 2000000", "--nodes, -1", "--threads, 0", "--policy, 'optimal,best'"})
    void refusesBadOptionsBeforeWritingAnything(String option, String value) throws IOException {
        Invocation run = Invocation.of("study", option + "=" + value, "--out", folder.resolve("report"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1);
        assertThat(list(folder)).isEmpty();
    }

    private static double saved(JsonNode policies, String policy, String figure) {
        return 100
                * (1
                        - policies.get(policy).get(figure).asDouble()
                                / policies.get("aircomp").get(figure).asDouble());
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }

    private static JsonNode json(Object... args) throws IOException {
        Invocation run = Invocation.of(args);
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }
}
