package org.cohrelay.example;

import org.cohrelay.policy.Policies;
import org.cohrelay.runtime.Round;
import org.cohrelay.runtime.Run;
import org.cohrelay.runtime.Simulation;

public class FiveRounds {
    public static void main(String[] args) {
        Simulation stations = Simulation.paperScenario(20).sensor((round, node) -> 20.0 + round);
        try (Run run = Run.on(stations).policy(Policies.OPTIMAL).rounds(5).start()) {
            for (Round round : run) {
                double mean = round.value("mean").orElse(Double.NaN);
                System.out.printf("round %d: %s, mean %.0f%n", round.number(), round.status(), mean);
            }
        }
    }
}
