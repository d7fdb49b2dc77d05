package org.cohrelay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cohrelay.base.Decibels;
import org.junit.jupiter.api.Test;

class PaperScenarioTest {
    @Test
    void pathGainIsFreeSpaceNearAndTwoRayFar() {
        // Friis at 2.4 GHz is -40.05 dB at 1 m; two rays give 40·log(1.5/d), and take over at 226 m.
        assertThat(Decibels.ofAmplitude(PaperScenario.pathAmplitude(0))).isCloseTo(-40.05, within(0.01));
        assertThat(Decibels.ofAmplitude(PaperScenario.pathAmplitude(300))).isCloseTo(-92.04, within(0.01));
        assertThat(Decibels.ofPower(
                        PaperScenario.draw(1, 1).channels(-90).relayToSink().power()))
                .isCloseTo(90 - 86.0726, within(1e-4));
    }

    @Test
    void fadingPowerIsExponentialWithMeanOne() {
        Deployment deployment = PaperScenario.draw(1, 20_000);
        double[] fading = deployment.nodes().stream()
                .mapToDouble(node -> node.toRelay().power()
                        / Math.pow(PaperScenario.pathAmplitude(node.position().distanceTo(deployment.relay())), 2))
                .sorted()
                .toArray();
        assertThat(Arrays.stream(fading).average().orElseThrow()).isCloseTo(1, within(0.03));
        assertThat(fading[fading.length / 2]).isCloseTo(Math.log(2), within(0.03));
    }

    @Test
    void aSeedFixesTheDeployment() {
        assertThat(PaperScenario.draw(7, 60).nodes().subList(0, 50))
                .isEqualTo(PaperScenario.draw(7, 50).nodes())
                .isNotEqualTo(PaperScenario.draw(8, 50).nodes());
    }
}
