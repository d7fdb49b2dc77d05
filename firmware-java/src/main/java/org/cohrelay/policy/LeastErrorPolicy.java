package org.cohrelay.policy;

import java.util.Arrays;
import org.cohrelay.model.Channels;

/** SimRelay and CohRelay: a_d is AirComp's for the direct group, and a_r minimises the relayed group's MSE. */
record LeastErrorPolicy(String name, Combining combining) implements Policy {
    /** The range of the search over log a_r², below its starting point. A result at the bottom means a_r = 0. */
    private static final double SEARCH_DEPTH = 200;

    /** Equal gains give a slope of exactly 0 at a_r = 0, and rounding must not switch the relay on. */
    private static final double SLOPE_TOLERANCE = 1e-6;

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        boolean[] relayed = Grouping.relayed(channels, settings.share());
        NodePaths paths = new NodePaths(channels, settings, relayed, combining);
        double[] directGroup = new double[relayed.length];
        Arrays.setAll(directGroup, k -> relayed[k] ? 0 : paths.direct[k]);
        double sinkNoise = AirComp.noiseOf(directGroup);
        boolean limited = settings.enforceRelayLimit();
        if (sinkNoise == 0) {
            // The published rule gives a_d = 0, which asks infinite power of the relay. Let its limit decide.
            sinkNoise = paths.usesRelay() ? sinkNoiseAtRelayLimit(paths) : AirComp.noiseOf(paths.direct);
            limited = true;
        }
        double relayNoise = paths.usesRelay() ? relayNoise(paths, sinkNoise, limited) : 0;
        return PolicyResult.of(paths.allocation(relayNoise, sinkNoise));
    }

    private double relayNoise(NodePaths paths, double sinkNoise, boolean limited) {
        double best = Math.log(AirComp.noiseOf(paths.viaRelay));
        double floor = best - SEARCH_DEPTH;
        if (combining == Combining.COHERENT) {
            if (errorSlope(paths, Math.exp(floor), sinkNoise) > -SLOPE_TOLERANCE) {
                return 0;
            }
            best = RootFinder.lastNonPositive(x -> errorSlope(paths, Math.exp(x), sinkNoise), floor, best);
        }
        if (limited) {
            best = RootFinder.lastNonPositive(x -> paths.relayExcess(Math.exp(x), sinkNoise), floor, best);
        }
        return best > floor ? Math.exp(best) : 0;
    }

    /** Has the sign of the MSE's derivative by a_r², in which the MSE is convex. */
    private static double errorSlope(NodePaths paths, double relayNoise, double sinkNoise) {
        double gain = 0;
        for (int k = 0; k < paths.direct.length; k++) {
            double fullPowerGain = relayNoise * paths.viaRelay[k] + sinkNoise * paths.direct[k];
            if (paths.viaRelay[k] > 0 && fullPowerGain < 1) {
                gain += paths.viaRelay[k] * (1 / Math.sqrt(fullPowerGain) - 1);
            }
        }
        return (1 - gain) / (1 + gain);
    }

    /**
     * The a_d² of minimum MSE when all signals come through a relay at its limit. Then a_d² is what the relay
     * forwards over its SNR, and the MSE is a parabola in a_r for each count of nodes at full power.
     */
    private static double sinkNoiseAtRelayLimit(NodePaths paths) {
        double[] snr = Arrays.stream(paths.viaRelay).filter(s -> s > 0).sorted().toArray();
        double amplitudes = 0;
        double powers = 1;
        double minError = Double.POSITIVE_INFINITY;
        double best = 0;
        for (int full = 1; full <= snr.length; full++) {
            amplitudes += Math.sqrt(snr[full - 1]);
            powers += snr[full - 1];
            double lowest = full < snr.length ? 1 / Math.sqrt(snr[full]) : 0;
            double vertex = amplitudes / (powers * (1 + 1 / paths.relaySnr));
            double scale = Math.max(lowest, Math.min(vertex, 1 / Math.sqrt(snr[full - 1])));
            double sinkNoise = (scale * scale * powers + (snr.length - full)) / paths.relaySnr;
            double error = full - 2 * scale * amplitudes + scale * scale * powers + sinkNoise;
            if (error < minError) {
                minError = error;
                best = sinkNoise;
            }
        }
        return best;
    }
}
