package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.base.Complex;
import org.cohrelay.cli.Invocation;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code allocate} against the results of an independent NumPy model. */
class AllocateReferenceTest {
    private static final Path REFERENCE = Needs.projectRoot().resolve("firmware-java/src/test/resources/reference");
    private static final ObjectMapper JSON = new ObjectMapper();

    static Stream<Arguments> expected() throws IOException {
        return JSON.readTree(REFERENCE.resolve("expected.json").toFile())
                .propertyStream()
                .flatMap(file -> file.getValue()
                        .propertyStream()
                        .map(policy -> Arguments.of(file.getKey(), policy.getKey(), policy.getValue())));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("expected")
    void matchesTheReference(String file, String label, JsonNode expected) throws IOException {
        String policy = label.replace(" within the relay limit", "");
        JsonNode got = allocate(file, policy, !policy.equals(label));
        for (String figure : List.of("mse", "node_power_mw", "relay_power_mw")) {
            assertThat(got.get(figure).asDouble())
                    .isCloseTo(expected.get(figure).asDouble(), withinPercentage(0.01));
        }
        assertThat(got.get("relay_over_limit").asBoolean())
                .isEqualTo(expected.get("relay_power_mw").asDouble() > 10);
        assertThat(got.has("mse_lower_bound")).isEqualTo(policy.equals("optimal"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"aircomp", "simrelay", "cohrelay", "simrelay+", "cohrelay+", "optimal", "general"})
    void thePrintedFactorsGiveThePrintedFigures(String policy) throws IOException {
        Map<String, Complex> gains = new HashMap<>();
        List<String> lines = Files.readAllLines(REFERENCE.resolve("dead-links.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            double amplitude = Math.pow(10, (Double.parseDouble(cells[2]) + 90) / 20);
            gains.put(
                    cells[0] + ">" + cells[1], Complex.polar(amplitude, Math.toRadians(Double.parseDouble(cells[3]))));
        }
        JsonNode got = allocate("dead-links.csv", policy, false);
        Complex sink1 = complex(got.get("a_d1"));
        Complex sink2 = complex(got.get("a_d2"));
        Complex relayGain = complex(got.get("relay_gain"));
        Complex viaRelay = sink2.times(gains.get("relay>sink")).times(relayGain);
        double mse = sink1.power() + sink2.power() + viaRelay.power();
        double nodePower = 0;
        double relayInput = 1;
        for (JsonNode node : got.get("nodes")) {
            Complex toSink = gains.getOrDefault(node.get("id").asText() + ">sink", Complex.ZERO);
            Complex toRelay = gains.getOrDefault(node.get("id").asText() + ">relay", Complex.ZERO);
            Complex first = complex(node.get("b1"));
            Complex second = complex(node.get("b2"));
            Complex direct = sink1.times(first).plus(sink2.times(second)).times(toSink);
            mse += direct.plus(viaRelay.times(toRelay).times(first))
                    .minus(Complex.ONE)
                    .power();
            nodePower += (first.power() + second.power()) / 50;
            relayInput += toRelay.times(first).power();
        }
        assertThat(got.get("mse").asDouble()).isCloseTo(mse, withinPercentage(1e-9));
        assertThat(got.get("node_power_mw").asDouble()).isCloseTo(nodePower, withinPercentage(1e-9));
        assertThat(got.get("relay_power_mw").asDouble())
                .isCloseTo(relayGain.power() * relayInput, withinPercentage(1e-9));
    }

    private static JsonNode allocate(String file, String policy, boolean limited) throws IOException {
        Invocation run = Invocation.of(
                "allocate", REFERENCE.resolve(file), "--policy", policy, "--enforce-relay-limit=" + limited, "--json");
        assertThat(run.err()).isEmpty();
        return JSON.readTree(run.out());
    }

    private static Complex complex(JsonNode pair) {
        return new Complex(pair.get(0).asDouble(), pair.get(1).asDouble());
    }
}
