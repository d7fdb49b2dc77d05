package org.cohrelay.model;

import org.cohrelay.base.Complex;

/** The scaling factors of one round. A node's factors are in √mW. Immutable. */
public final class Allocation {
    private final Complex sinkSlot1;
    private final Complex sinkSlot2;
    private final Complex relayGain;
    private final Complex[] slot1;
    private final Complex[] slot2;

    private Allocation(Complex sinkSlot1, Complex sinkSlot2, Complex relayGain, Complex[] slot1, Complex[] slot2) {
        if (slot1.length != slot2.length) {
            throw new IllegalArgumentException(
                    slot1.length + " factors for slot 1 but " + slot2.length + " for slot 2");
        }
        this.sinkSlot1 = sinkSlot1;
        this.sinkSlot2 = sinkSlot2;
        this.relayGain = relayGain;
        this.slot1 = slot1;
        this.slot2 = slot2;
    }

    public static Allocation of(
            Complex sinkSlot1, Complex sinkSlot2, Complex relayGain, Complex[] slot1, Complex[] slot2) {
        return new Allocation(sinkSlot1, sinkSlot2, relayGain, slot1.clone(), slot2.clone());
    }

    /**
     * Builds an allocation from magnitudes, choosing the phases that make every path arrive in phase, with a_d1 = 0.
     * Nothing is sent on a path that has no gain, and a relay that carries nothing gets gain 0.
     *
     * @param directScale a_d = |a_d2|
     * @param relayScale a_r = |a_d2·h_rd·g|
     * @param slot1 each node's |b_k1|
     * @param slot2 each node's |b_k2|
     */
    public static Allocation inPhase(
            Channels channels, double directScale, double relayScale, double[] slot1, double[] slot2) {
        Complex relayToSink = channels.relayToSink();
        boolean relayOn = relayScale > 0 && directScale > 0 && !relayToSink.isZero();
        boolean carries = false;
        Complex[] first = new Complex[channels.nodeCount()];
        Complex[] second = new Complex[channels.nodeCount()];
        for (int k = 0; k < first.length; k++) {
            first[k] = conjugatePhase(channels.toRelay(k), relayOn ? slot1[k] : 0);
            second[k] = conjugatePhase(channels.toSink(k), directScale > 0 ? slot2[k] : 0);
            carries |= !first[k].isZero();
        }
        Complex relayGain =
                conjugatePhase(relayToSink, carries ? relayScale / (directScale * relayToSink.magnitude()) : 0);
        return new Allocation(Complex.ZERO, Complex.real(directScale), relayGain, first, second);
    }

    private static Complex conjugatePhase(Complex gain, double magnitude) {
        return magnitude == 0 || gain.isZero() ? Complex.ZERO : gain.conjugate().times(magnitude / gain.magnitude());
    }

    public int nodeCount() {
        return slot1.length;
    }

    /** The paper's a_d1: the sink's receive factor in slot 1. */
    public Complex sinkSlot1() {
        return sinkSlot1;
    }

    /** The paper's a_d2: the sink's receive factor in slot 2. */
    public Complex sinkSlot2() {
        return sinkSlot2;
    }

    /** g, the paper's a_r1·b_r2: from the relay's noise-normalised input to its output in √mW. */
    public Complex relayGain() {
        return relayGain;
    }

    /** The paper's b_k1. */
    public Complex slot1(int node) {
        return slot1[node];
    }

    /** The paper's b_k2. */
    public Complex slot2(int node) {
        return slot2[node];
    }

    /** The node's transmit power, summed over both slots. Its power limit applies to this sum. */
    public double powerMw(int node) {
        return slot1[node].power() + slot2[node].power();
    }
}
