package org.cohrelay.study.report;

import java.util.function.ToDoubleFunction;
import org.cohrelay.model.Performance;

/** Something that a figure shows for each policy. */
record Quantity(String name, String title, String label, ToDoubleFunction<Performance> value) {
    static final Quantity MSE =
            new Quantity("mse", "Computation error", "MSE (variances of one reading)", Performance::mse);
    static final Quantity NODE_POWER =
            new Quantity("node-power", "Node power", "Mean node power (mW)", Performance::nodePowerMw);
    static final Quantity RELAY_POWER =
            new Quantity("relay-power", "Relay power", "Relay power (mW)", Performance::relayPowerMw);

    static Quantity overallPower(int nodes) {
        return new Quantity(
                "overall-power",
                "Overall power",
                "Power of all nodes and the relay (mW)",
                performance -> nodes * performance.nodePowerMw() + performance.relayPowerMw());
    }

    double of(Performance performance) {
        return value.applyAsDouble(performance);
    }
}
