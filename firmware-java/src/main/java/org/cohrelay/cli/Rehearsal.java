package org.cohrelay.cli;

import java.util.List;
import java.util.Optional;
import org.cohrelay.air.Impairments;
import org.cohrelay.base.Complex;
import org.cohrelay.control.Controller;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Sync;
import org.cohrelay.simulation.Conditions;
import org.cohrelay.simulation.Readings;
import org.cohrelay.simulation.Site;
import org.cohrelay.simulation.World;
import org.cohrelay.testbed.InProcessRadio;

/**
 * Runs throwaway stations on the simulated air before a real one goes into service. Cold, the code that answers a
 * beacon would use up the turnaround: it has classes to load, transforms to plan and loops to compile.
 */
final class Rehearsal {
    /** Between them they have every length of slot. */
    private static final List<String> FUNCTIONS = List.of("mean", "histogram:0:40:32", "histogram:0:40:100");

    private static final int ROUNDS = 8;

    private Rehearsal() {}

    static void run() {
        for (String function : FUNCTIONS) {
            run(Sync.FREE_RUNNING, Impairments.TCXO, function);
        }
        run(Sync.SHARED_REFERENCE, Impairments.TCXO.withSharedReference(), FUNCTIONS.get(0));
        // Now, and not in the first exchanges, whatever outlives the rehearsal leaves the young generation.
        System.gc();
    }

    private static void run(Sync sync, Impairments impairments, String function) {
        Site site = new Site(
                "sink",
                Optional.of("relay"),
                List.of("node"),
                List.of(span("relay", "sink", 3), span("node", "relay", 3), span("node", "sink", 0.5)));
        PolicySettings limits = PolicySettings.defaults();
        World world = new World(site, Conditions.steady(impairments), Readings.temperatures(1, 1), limits, 1);
        Controller controller = new Controller(
                new InProcessRadio(world.testbed()),
                new LoopSettings(
                        Policies.COHRELAY_PLUS,
                        limits.withShare(1),
                        Aggregates.parse(List.of(function)),
                        sync,
                        AirFrame.LEAST_TURNAROUND_MS,
                        SimulatedRig.ARMING_SKEW_MS,
                        ROUNDS,
                        impairments.walkHz(),
                        1));
        for (int round = 1; round <= ROUNDS; round++) {
            controller.run(round);
        }
    }

    private static Site.Span span(String sender, String receiver, double gain) {
        return new Site.Span(sender, receiver, Complex.real(gain), Complex.real(gain));
    }
}
