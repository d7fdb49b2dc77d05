package org.cohrelay.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Propagation;
import org.junit.jupiter.api.Test;

class SimulatedWorldTest {
    /** One node at full power P, on a link of gain h, has an MSE of 1 / (1 + P·|h|²). */
    @Test
    void theIdealMseFollowsTheFadingOfTheLink() {
        Complex mean = Complex.real(10);
        Impairments impairments = Impairments.FIELD.withLatencyMs(5);
        Topology.TwoWayLink link = new Topology.TwoWayLink("n1", "sink", mean, mean);
        Trial trial = Trial.on(new Topology("sink", Optional.empty(), List.of("n1"), List.of(link)))
                .impairments(impairments)
                .seed(1)
                .start();
        Propagation sameSeed = new Propagation(impairments, Double.POSITIVE_INFINITY, 1);
        sameSeed.link("n1", "sink", mean, mean);

        for (int round = 0; round < 4; round++) {
            trial.world.air().advanceTo(round * 2e6);
            double idealMse = trial.next().truth().orElseThrow().idealMse().orElseThrow();

            double power = sameSeed.gain("n1", "sink", trial.world.air().time()).power();
            assertThat(idealMse)
                    .isCloseTo(1 / (1 + trial.settings.limits().maxPowerMw() * power), withinPercentage(1e-4));
        }
    }
}
