package org.cohrelay.cli;

import java.util.List;
import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.control.Controller;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.sim.ChannelConditions;
import org.cohrelay.sim.Readings;
import org.cohrelay.sim.SimulatedWorld;
import org.cohrelay.sim.Topology;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.testbed.InProcessRadio;

/**
 * Runs throwaway stations on the simulated air before a real one goes into service. Cold, the code that answers a
 * beacon would use up the turnaround: it has classes to load, transforms to plan and loops to compile.
 */
final class JitWarmup {
    /** Between them they have every length of slot. */
    private static final List<String> FUNCTIONS = List.of("mean", "histogram:0:40:32", "histogram:0:40:100");

    private static final int ROUNDS = 8;

    private JitWarmup() {}

    static void run() {
        for (String function : FUNCTIONS) {
            run(SyncMode.FREE_RUNNING, Impairments.TCXO, function);
        }
        run(SyncMode.SHARED_REFERENCE, Impairments.TCXO.withSharedReference(), FUNCTIONS.get(0));
        // Now, and not in the first exchanges, whatever outlives the rehearsal leaves the young generation.
        System.gc();
    }

    private static void run(SyncMode sync, Impairments impairments, String function) {
        Topology site = new Topology(
                "sink",
                Optional.of("relay"),
                List.of("node"),
                List.of(span("relay", "sink", 3), span("node", "relay", 3), span("node", "sink", 0.5)));
        PolicySettings limits = PolicySettings.defaults();
        SimulatedWorld world =
                new SimulatedWorld(site, ChannelConditions.steady(impairments), Readings.temperatures(1, 1), limits, 1);
        Controller controller = new Controller(
                new InProcessRadio(world.testbed()),
                new ControllerSettings(
                        Policies.COHRELAY_PLUS,
                        limits.withShare(1),
                        Aggregates.parse(List.of(function)),
                        sync,
                        FrameConfig.LEAST_TURNAROUND_MS,
                        SimulatedBackend.ARMING_SKEW_MS,
                        ROUNDS,
                        impairments.oscillators().reference().maxWalkHz(),
                        1));
        for (int round = 1; round <= ROUNDS; round++) {
            controller.run(round);
        }
    }

    private static Topology.Span span(String sender, String receiver, double gain) {
        return new Topology.Span(sender, receiver, Complex.real(gain), Complex.real(gain));
    }
}
