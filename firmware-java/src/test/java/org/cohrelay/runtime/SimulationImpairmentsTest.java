package org.cohrelay.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.cohrelay.sim.channel.Impairments;
import org.junit.jupiter.api.Test;

class SimulationImpairmentsTest {
    @Test
    void eachEffectAppliesOnTopOfAPresetThatIsChosenLaterAndItsLastValueCounts() {
        Simulation simulation = Simulation.paperScenario(2)
                .walkHz(99)
                .walkHz(1)
                .driftHz(2)
                .offsetHz(3)
                .latencyMs(4)
                .jitterDeg(5)
                .echoUs(6)
                .impairments("field");

        assertThat(simulation.effectiveImpairments())
                .isEqualTo(Impairments.FIELD
                        .withWalkHz(1)
                        .withDriftHz(2)
                        .withOffsetHz(3)
                        .withLatencyMs(4)
                        .withJitterDeg(5)
                        .withEchoUs(6));
    }

    @Test
    void theControllerAssumesNoSharedReferenceOnceIdealOscillatorsWalk() {
        Simulation simulation = Simulation.paperScenario(2).impairments("ideal");

        assertThat(simulation.hasSharedReference()).isTrue();
        assertThat(simulation.walkHz(10).hasSharedReference()).isFalse();
        assertThat(simulation.sharedReference(true).hasSharedReference()).isTrue();
    }
}
