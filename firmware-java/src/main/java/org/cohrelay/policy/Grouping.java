package org.cohrelay.policy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.cohrelay.model.Channels;

/** The paper's rule for which nodes use the relay: those with the smallest |h_kd|² - |h_kr|². */
final class Grouping {
    private static final long DROPPED_BITS = (1L << 20) - 1;

    private Grouping() {}

    static boolean[] relayed(Channels channels, double fraction) {
        int nodes = channels.nodeCount();
        boolean[] relayed = new boolean[nodes];
        int wanted = channels.relayToSink().isZero() ? 0 : groupSize(fraction, nodes);
        if (wanted == 0) {
            return relayed;
        }
        double[] direct = new double[nodes];
        double[] advantage = new double[nodes];
        for (int k = 0; k < nodes; k++) {
            direct[k] = rounded(channels.toSink(k).power());
            advantage[k] = direct[k] - rounded(channels.toRelay(k).power());
        }
        double[] ascending = advantage.clone();
        Arrays.sort(ascending);
        double threshold = ascending[wanted - 1];
        Integer[] tied = new Integer[nodes];
        int ties = 0;
        for (int k = 0; k < nodes; k++) {
            if (advantage[k] < threshold) {
                relayed[k] = true;
                wanted--;
            } else if (advantage[k] == threshold) {
                tied[ties++] = k;
            }
        }
        // Ties go to the weaker direct link, then to the stronger relay link, so that the nodes' order cannot matter.
        Arrays.sort(
                tied,
                0,
                ties,
                (a, b) -> direct[a] != direct[b]
                        ? Double.compare(direct[a], direct[b])
                        : Double.compare(
                                channels.toRelay(b).power(), channels.toRelay(a).power()));
        for (int i = 0; i < wanted; i++) {
            relayed[tied[i]] = true;
        }
        return relayed;
    }

    /** Rounds half up in decimal: in binary, 0.29 × 50 falls just short of 14.5. */
    private static int groupSize(double fraction, int nodes) {
        return BigDecimal.valueOf(fraction)
                .multiply(BigDecimal.valueOf(nodes))
                .setScale(0, RoundingMode.HALF_UP)
                .intValue();
    }

    /** Rounds to 32 bits, since a gain's phase disturbs the last bits of its power and would decide ties. */
    private static double rounded(double power) {
        return Double.longBitsToDouble((Double.doubleToLongBits(power) + DROPPED_BITS / 2) & ~DROPPED_BITS);
    }
}
