package org.cohrelay.function;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rounds the noisy counts of one term's components to whole numbers. Rounding each by itself would bias them upward,
 * since noise cannot take an empty bin below zero. So counts are then moved, the least certain first, towards their
 * total, which is unbiased; and to the number of nodes, if the total is near enough for every reading to be in a bin.
 */
final class CountRounding {
    /** A total within this many standard errors of the number of nodes is taken to be that. */
    private static final double NEAR = 2.5;

    /** A count is moved to suit the total only if that adds less than this to its squared error, in variances. */
    private static final double MAX_COST = 12;

    private final double[] measured;
    private final double[] variances;
    private final long[] counts;

    CountRounding(Means means) {
        int nodes = means.nodeCount();
        measured = IntStream.range(0, means.sent().componentCount())
                .mapToDouble(bin -> nodes * means.mean(bin))
                .toArray();
        variances = new double[measured.length];
        counts = new long[measured.length];
        double noise = 0;
        for (int bin = 0; bin < measured.length; bin++) {
            double share = Math.max(0, Math.min(1, means.mean(bin)));
            variances[bin] = Math.pow(nodes * means.standardError(bin, share * (1 - share)), 2);
            noise += Math.pow(nodes * means.standardError(bin, 0), 2);
            counts[bin] = means.count(bin);
        }
        if (counts.length > 1) {
            double total = Arrays.stream(measured).sum();
            // A total that is too noisy to tell all the nodes from none is taken as it is.
            double margin = NEAR * Math.sqrt(noise);
            moveTowards(
                    total >= nodes - (margin < nodes / 2.0 ? margin : 0) ? nodes : Math.max(0, Math.round(total)),
                    nodes);
        }
    }

    List<Long> counts() {
        return Arrays.stream(counts).boxed().toList();
    }

    /** Each covers the measurement's own error and the distance that rounding moved it. */
    List<Double> standardErrors() {
        return IntStream.range(0, counts.length)
                .mapToObj(bin -> Math.sqrt(variances[bin] + Math.pow(measured[bin] - counts[bin], 2)))
                .toList();
    }

    private void moveTowards(long wanted, int nodes) {
        for (long total = Arrays.stream(counts).sum(); total != wanted; ) {
            int step = total < wanted ? 1 : -1;
            int cheapest = IntStream.range(0, counts.length)
                    .filter(bin -> counts[bin] + step >= 0)
                    .boxed()
                    .min(Comparator.comparingDouble(bin -> cost(bin, step)))
                    .orElseThrow();
            if (total <= nodes && !(cost(cheapest, step) < MAX_COST)) {
                return;
            }
            counts[cheapest] += step;
            total += step;
        }
    }

    private double cost(int bin, int step) {
        return (1 + 2 * step * (counts[bin] - measured[bin])) / variances[bin];
    }
}
