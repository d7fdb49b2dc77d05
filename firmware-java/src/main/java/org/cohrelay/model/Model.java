package org.cohrelay.model;

import org.cohrelay.base.Complex;

/** Computes the MSE and the powers of any allocation, so that all policies are measured alike. */
public final class Model {
    private Model() {}

    public static Performance evaluate(Channels channels, Allocation allocation) {
        int nodes = channels.nodeCount();
        if (allocation.nodeCount() != nodes) {
            throw new IllegalArgumentException("Factors for " + allocation.nodeCount() + " nodes, gains for " + nodes);
        }
        double misalignment = 0;
        double nodePower = 0;
        double relayInput = 1;
        for (int k = 0; k < nodes; k++) {
            misalignment +=
                    coefficient(channels, allocation, k).minus(Complex.ONE).power();
            nodePower += allocation.powerMw(k);
            relayInput += channels.toRelay(k).power() * allocation.slot1(k).power();
        }
        return new Performance(
                misalignment + noise(channels, allocation),
                nodePower / nodes,
                allocation.relayGain().power() * relayInput);
    }

    /** The paper's β_k: the weight with which this node's reading enters the sum. Ideally 1. */
    public static Complex coefficient(Channels channels, Allocation allocation, int node) {
        Complex toSink = channels.toSink(node);
        Complex slot1Path = allocation
                .sinkSlot1()
                .times(toSink)
                .plus(throughRelay(channels, allocation).times(channels.toRelay(node)));
        Complex slot2Path = allocation.sinkSlot2().times(toSink);
        return slot1Path.times(allocation.slot1(node)).plus(slot2Path.times(allocation.slot2(node)));
    }

    /** The part of the MSE that is the sink's and the relay's noise. */
    public static double noise(Channels channels, Allocation allocation) {
        return allocation.sinkSlot1().power()
                + allocation.sinkSlot2().power()
                + throughRelay(channels, allocation).power();
    }

    private static Complex throughRelay(Channels channels, Allocation allocation) {
        return allocation.sinkSlot2().times(channels.relayToSink()).times(allocation.relayGain());
    }
}
