package org.cohrelay.policy;

import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/**
 * The paths that each node may use under one of the paper's policies, and their powers for given receive factors (the
 * paper's OneIter).
 *
 * <p>Arguments named {@code relayNoise} and {@code sinkNoise} are a_r² and a_d². A node's full-power gain is the β²
 * that it would have at full power. It sends at full power if that is below 1, and otherwise with just enough power for
 * β = 1.
 */
final class NodePaths {
    /** Keeps rounding from carrying a power past its limit. */
    private static final double NODE_MARGIN = 1 - 1e-14;

    private static final double RELAY_MARGIN = 1 - 1e-9;

    /** Each node's SNR at the relay at full power, or 0 if it does not use the relay. */
    final double[] viaRelay;

    /** Each node's SNR at the sink at full power, or 0 if it does not use that link. */
    final double[] direct;

    /** The relay's SNR at the sink at its power limit. */
    final double relaySnr;

    private final Channels channels;
    private final double maxPowerMw;

    NodePaths(Channels channels, PolicySettings settings, boolean[] relayed, Combining combining) {
        this.channels = channels;
        maxPowerMw = settings.maxPowerMw() * NODE_MARGIN;
        relaySnr = settings.relayMaxPowerMw()
                * RELAY_MARGIN
                * channels.relayToSink().power();
        viaRelay = new double[relayed.length];
        direct = new double[relayed.length];
        for (int k = 0; k < relayed.length; k++) {
            if (relayed[k]) {
                viaRelay[k] = maxPowerMw * channels.toRelay(k).power();
            }
            if (!relayed[k] || combining == Combining.COHERENT) {
                direct[k] = maxPowerMw * channels.toSink(k).power();
            }
        }
    }

    boolean usesRelay() {
        for (double snr : viaRelay) {
            if (snr > 0) {
                return true;
            }
        }
        return false;
    }

    /** The logarithm of the relay's power over its limit. It rises with a_r and falls with a_d. */
    double relayExcess(double relayNoise, double sinkNoise) {
        double forwarded = relayNoise;
        for (int k = 0; k < viaRelay.length; k++) {
            double relayedGain = relayNoise * viaRelay[k];
            if (relayedGain > 0) {
                double fullPowerGain = relayedGain + sinkNoise * direct[k];
                forwarded += relayedGain * relayedGain / (fullPowerGain * Math.max(1, fullPowerGain));
            }
        }
        return Math.log(forwarded / (sinkNoise * relaySnr));
    }

    Allocation allocation(double relayNoise, double sinkNoise) {
        double[] slot1 = new double[direct.length];
        double[] slot2 = new double[direct.length];
        for (int k = 0; k < direct.length; k++) {
            double fullPowerGain = relayNoise * viaRelay[k] + sinkNoise * direct[k];
            if (fullPowerGain > 0) {
                double powerPerGain = maxPowerMw / (fullPowerGain * Math.max(1, fullPowerGain));
                slot1[k] = Math.sqrt(powerPerGain * relayNoise * viaRelay[k]);
                slot2[k] = Math.sqrt(powerPerGain * sinkNoise * direct[k]);
            }
        }
        return Allocation.inPhase(channels, Math.sqrt(sinkNoise), Math.sqrt(relayNoise), slot1, slot2);
    }
}
