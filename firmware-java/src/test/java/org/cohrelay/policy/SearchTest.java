package org.cohrelay.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.scenario.PaperScenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches of the paper's policies, against trying every point of a fine grid. */
class SearchTest {
    private static final int GRID = 500;

    @ParameterizedTest
    @CsvSource({
        "RELAY_ONLY, false, 50, 40",
        "RELAY_ONLY, true, 50, 40",
        "COHERENT, false, 50, 40",
        "COHERENT, true, 50, 40",
        "COHERENT, true, 5, 100",
        "COHERENT, false, 4000, 1"
    })
    void noPointOfTheCircleHasALowerMetric(Combining combining, boolean limited, int nodes, int deployments) {
        PolicySettings settings = PolicySettings.defaults().withEnforceRelayLimit(limited);
        for (int seed = 0; seed < deployments; seed++) {
            Channels channels = PaperScenario.draw(seed, nodes).channels(-90);
            NodePaths paths = new NodePaths(channels, settings, Grouping.relayed(channels, 0.3), combining);
            double noise = Policies.AIRCOMP
                    .allocate(channels, settings)
                    .allocation()
                    .sinkSlot2()
                    .power();
            Stream<Allocation> grid = IntStream.range(1, GRID)
                    .mapToObj(i -> paths.allocation(noise * i / GRID, noise * (GRID - i) / GRID));
            assertBest(new RefinedPolicy("", combining), channels, settings, grid, p -> p.mse() + p.nodePowerMw());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noRelayScaleBeatsCohRelays(boolean limited) {
        PolicySettings settings =
                PolicySettings.defaults().withRelayMaxPowerMw(2).withEnforceRelayLimit(limited);
        for (int seed = 0; seed < 40; seed++) {
            Channels channels = PaperScenario.draw(seed, 50).channels(-90);
            NodePaths paths = new NodePaths(channels, settings, Grouping.relayed(channels, 0.3), Combining.COHERENT);
            double sinkNoise = Policies.SIMRELAY
                    .allocate(channels, settings)
                    .allocation()
                    .sinkSlot2()
                    .power();
            Stream<Allocation> grid =
                    IntStream.range(0, GRID).mapToObj(i -> paths.allocation(Math.pow((double) i / GRID, 2), sinkNoise));
            assertBest(Policies.COHRELAY, channels, settings, grid, Performance::mse);
        }
    }

    private static void assertBest(
            Policy policy,
            Channels channels,
            PolicySettings settings,
            Stream<Allocation> competitors,
            ToDoubleFunction<Performance> metric) {
        double minimum = competitors
                .map(allocation -> Model.evaluate(channels, allocation))
                .filter(competitor ->
                        !settings.enforceRelayLimit() || competitor.relayPowerMw() <= settings.relayMaxPowerMw())
                .mapToDouble(metric)
                .min()
                .orElseThrow();
        Performance found =
                Model.evaluate(channels, policy.allocate(channels, settings).allocation());
        assertThat(metric.applyAsDouble(found)).isLessThanOrEqualTo(minimum * (1 + 1e-9));
    }
}
