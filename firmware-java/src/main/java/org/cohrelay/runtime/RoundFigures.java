package org.cohrelay.runtime;

import org.cohrelay.control.RoundResult;

/** The errors and powers of a {@link Round}. Each MSE is that of the sum of unit-variance symbols from the nodes that were heard. */
public final class RoundFigures {
    private final RoundResult.Figures figures;

    RoundFigures(RoundResult.Figures figures) {
        this.figures = figures;
    }

    /** The name of the policy whose allocation was used. */
    public String policy() {
        return figures.policy();
    }

    /** The model's MSE on the estimated channels. */
    public double modelMse() {
        return figures.modelMse();
    }

    /** The model's MSE, plus what estimation errors, the beacon lock and phase noise should add. */
    public double predictedMse() {
        return figures.predictedMse();
    }

    /** The MSE measured on the probes, which are known symbols sent beside the readings. */
    public double measuredMse() {
        return figures.measuredMse();
    }

    /** The model's MSE for direct AirComp, with no relay, on the same estimates. */
    public double directMse() {
        return figures.directMse();
    }

    /** The nodes' mean transmit power. */
    public double nodePowerMw() {
        return figures.nodePowerMw();
    }

    /** The relay's transmit power. */
    public double relayPowerMw() {
        return figures.relayPowerMw();
    }

    /** The fraction of the slot that was left out because of interference: {@code blanked_share} in JSON. */
    public double blankedFraction() {
        return figures.blankedShare();
    }
}
