package org.cohrelay.model;

import org.cohrelay.base.Complex;

/**
 * Complex gains, each divided by the noise amplitude of its receiver, so that σ² = 1 and powers are in mW. A missing
 * link has gain zero. Immutable.
 */
public final class Channels {
    /**
     * 500 dB. For power gains between this and its inverse, the products of gains that policies form stay within a
     * double.
     */
    private static final double MAX_POWER_GAIN = 1e50;

    private final Complex[] toSink;
    private final Complex[] toRelay;
    private final Complex relayToSink;

    private Channels(Complex[] toSink, Complex[] toRelay, Complex relayToSink) {
        this.toSink = toSink;
        this.toRelay = toRelay;
        this.relayToSink = relayToSink;
    }

    /**
     * Copies the gains. One that is more than 500 dB below the noise becomes zero.
     *
     * @throws IllegalArgumentException for no node, arrays of different lengths, or a gain that is NaN or more than 500
     *     dB above the noise
     */
    public static Channels of(Complex[] toSink, Complex[] toRelay, Complex relayToSink) {
        if (toSink.length == 0 || toSink.length != toRelay.length) {
            throw new IllegalArgumentException("Need at least one node, and two gains for each, but got "
                    + toSink.length + " to the sink and " + toRelay.length + " to the relay");
        }
        return new Channels(checked(toSink), checked(toRelay), checked(relayToSink));
    }

    private static Complex[] checked(Complex[] gains) {
        Complex[] copy = new Complex[gains.length];
        for (int k = 0; k < copy.length; k++) {
            copy[k] = checked(gains[k]);
        }
        return copy;
    }

    private static Complex checked(Complex gain) {
        if (!gain.isFinite() || gain.power() > MAX_POWER_GAIN) {
            throw new IllegalArgumentException("Gain out of range: " + gain);
        }
        return gain.power() < 1 / MAX_POWER_GAIN ? Complex.ZERO : gain;
    }

    public int nodeCount() {
        return toSink.length;
    }

    /** The paper's h_kd. */
    public Complex toSink(int node) {
        return toSink[node];
    }

    /** The paper's h_kr. */
    public Complex toRelay(int node) {
        return toRelay[node];
    }

    /** The paper's h_rd. */
    public Complex relayToSink() {
        return relayToSink;
    }

    /** Whether the relay hears this node and the sink hears the relay. */
    public boolean hasRelayPath(int node) {
        return !toRelay[node].isZero() && !relayToSink.isZero();
    }

    /** Whether any path leads to the sink. A node with none adds 1 to the MSE under every policy. */
    public boolean isReachable(int node) {
        return !toSink[node].isZero() || hasRelayPath(node);
    }
}
