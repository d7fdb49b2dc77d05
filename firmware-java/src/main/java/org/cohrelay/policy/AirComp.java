package org.cohrelay.policy;

import java.util.Arrays;
import org.cohrelay.model.Channels;

/** Direct over-the-air computation in one slot, with the optimal power control of Liu et al. */
final class AirComp implements Policy {
    @Override
    public String name() {
        return "aircomp";
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        NodePaths paths = new NodePaths(channels, settings, new boolean[channels.nodeCount()], Combining.COHERENT);
        return PolicyResult.of(paths.allocation(0, noiseOf(paths.direct)));
    }

    /**
     * The noise term a² of the optimal receive factor a, given each node's linear SNR at full power. Zeros are ignored.
     */
    static double noiseOf(double[] snr) {
        double[] ascending = snr.clone();
        Arrays.sort(ascending);
        double amplitudes = 0;
        double powers = 1;
        double best = 0;
        for (double power : ascending) {
            amplitudes += Math.sqrt(power);
            powers += power;
            best = Math.max(best, amplitudes / powers);
        }
        return best * best;
    }
}
