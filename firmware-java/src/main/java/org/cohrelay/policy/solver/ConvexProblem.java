package org.cohrelay.policy.solver;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cohrelay.model.Channels;

/**
 * The convex problem over the reachable nodes, with a node's full power as the unit. With A = a_r², D = a_d², and u and
 * v the parts of β that a node sends in slots 1 and 2:
 *
 * <pre>
 * minimise    Σ(u + v - 1)² + A + D
 * subject to  p = u²/(A·viaRelay) + v²/(D·direct) ≤ 1  for each node
 *             Σp ≤ budget
 *             Σ load·u² + A ≤ relaySnr·D
 * </pre>
 */
final class ConvexProblem {
    final Channels channels;

    /** The index in {@link #channels} of each reachable node. */
    final int[] nodes;

    final double fullPowerMw;
    final double budget;

    /** SNRs at full power: each node's at the relay and at the sink, and the relay's at the sink. */
    final double[] viaRelay;

    final double[] direct;
    final double relaySnr;

    /**
     * Each node's weight in the relay's power limit: 1, unless the sink also listens in slot 1; see
     * {@link GeneralSearch}.
     */
    final double[] load;

    ConvexProblem(Channels channels, PowerLimits limits) {
        this(channels, limits, node -> 1);
    }

    ConvexProblem(Channels channels, PowerLimits limits, IntToDoubleFunction loadOfNode) {
        this.channels = channels;
        nodes = IntStream.range(0, channels.nodeCount())
                .filter(channels::isReachable)
                .toArray();
        // Where one limit implies the other, tightening the slack one changes nothing and helps the scaling.
        double totalMw = limits.meanNodeMw() * channels.nodeCount();
        fullPowerMw = Math.min(limits.nodeMw(), 2 * totalMw);
        budget = Math.min(totalMw / fullPowerMw, 2.0 * nodes.length);
        viaRelay = new double[nodes.length];
        direct = new double[nodes.length];
        load = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            direct[i] = fullPowerMw * channels.toSink(nodes[i]).power();
            if (channels.hasRelayPath(nodes[i])) {
                viaRelay[i] = fullPowerMw * channels.toRelay(nodes[i]).power();
                load[i] = loadOfNode.applyAsDouble(nodes[i]);
            }
        }
        // With no relay, A only costs, and goes to zero under any limit.
        relaySnr = channels.relayToSink().isZero()
                ? 1
                : limits.relayMw() * channels.relayToSink().power();
    }

    int size() {
        return nodes.length;
    }

    /** The number of nodes with no path to the sink. Each adds 1 to the MSE. */
    int unreachable() {
        return channels.nodeCount() - nodes.length;
    }

    /** Whether no node is reachable, or power is so low that sending nothing is optimal to double precision. */
    boolean isDegenerate() {
        return nodes.length == 0 || fullPowerMw < 1e-100;
    }
}
