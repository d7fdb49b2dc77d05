package org.cohrelay.hil;

import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import org.cohrelay.control.Controller;
import org.cohrelay.control.RoundResult;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.sim.emulation.LineSettings;

/** The bytes that rounds of 50 nodes put on all lines, in both directions. Rounds with a repeat are left out. */
public record RoundBytes(long first, LongSummaryStatistics withSounding, LongSummaryStatistics without) {
    public static RoundBytes measure(String policy, int rounds, Path folder) {
        LineSettings lineSettings = new LineSettings(1, PortName.DEFAULT_BAUD, 0, 1);
        try (VirtualTestbed virtual =
                VirtualTestbed.start(SimulatedTestbeds.paper(50, 1).testbed(), lineSettings, folder)) {
            Controller controller = new Controller(virtual.radio(), SimulatedTestbeds.settings(policy, 3));
            controller.run(1);
            RoundBytes bytes =
                    new RoundBytes(virtual.bytesOnTheWires(), new LongSummaryStatistics(), new LongSummaryStatistics());
            for (int round = 2; round <= rounds; round++) {
                long before = virtual.bytesOnTheWires();
                RoundResult.Effort effort = controller.run(round).effort();
                if (effort.aggregations() == 1 && effort.soundings() <= 1) {
                    (effort.soundings() == 1 ? bytes.withSounding : bytes.without)
                            .accept(virtual.bytesOnTheWires() - before);
                }
            }
            return bytes;
        }
    }
}
