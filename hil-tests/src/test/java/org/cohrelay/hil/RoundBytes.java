package org.cohrelay.hil;

import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import org.cohrelay.control.Controller;
import org.cohrelay.control.RoundResult;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.sim.emulation.LineSettings;

/** What rounds of 50 nodes put on all the wires, in both directions. The statistics are of rounds with no repeat. */
public record RoundBytes(long first, LongSummaryStatistics withSounding, LongSummaryStatistics without) {
    public static RoundBytes measure(String policy, int rounds, Path folder) {
        LineSettings wiring = new LineSettings(1, PortName.DEFAULT_BAUD, 0, 1);
        try (VirtualTestbed rig = VirtualTestbed.start(Worlds.paper(50, 1).testbed(), wiring, folder)) {
            Controller controller = new Controller(rig.radio(), Worlds.settings(policy, 3));
            controller.run(1);
            RoundBytes bytes =
                    new RoundBytes(rig.bytesOnTheWires(), new LongSummaryStatistics(), new LongSummaryStatistics());
            for (int round = 2; round <= rounds; round++) {
                long before = rig.bytesOnTheWires();
                RoundResult.Effort effort = controller.run(round).effort();
                if (effort.aggregations() == 1 && effort.soundings() <= 1) {
                    (effort.soundings() == 1 ? bytes.withSounding : bytes.without)
                            .accept(rig.bytesOnTheWires() - before);
                }
            }
            return bytes;
        }
    }
}
