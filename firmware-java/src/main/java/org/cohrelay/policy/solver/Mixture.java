package org.cohrelay.policy.solver;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.ejml.data.DMatrix2;

/**
 * The general model's optimum for one ratio z = a_d1/(a_d2·h_rd·g) of the two copies of slot 1 that the sink mixes.
 * With z fixed the mixture acts as one relay that hears (z·h_kd + h_kr)/√(1 + |z|²), so the problem is convex again.
 */
final class Mixture {
    final Complex ratio;

    /** The logarithm of the reachable nodes' MSE, and its gradient by the real and imaginary parts of z. */
    final double logMse;

    final DMatrix2 gradient;

    private final Channels channels;
    private final DualityCertificate solution;

    Mixture(Channels channels, PowerLimits limits, Complex ratio) {
        this.channels = channels;
        this.ratio = ratio;
        double norm = Math.sqrt(1 + ratio.power());
        Complex[] toSink = new Complex[channels.nodeCount()];
        Complex[] toMixture = new Complex[channels.nodeCount()];
        Arrays.setAll(toSink, channels::toSink);
        Arrays.setAll(toMixture, k -> slot1Gain(k).times(1 / norm));
        Channels mixed = Channels.of(toSink, toMixture, channels.relayToSink().times(norm));
        ConvexProblem problem =
                new ConvexProblem(mixed, limits, k -> channels.toRelay(k).power() / toMixture[k].power());
        solution = new CentralPath(problem).best();
        logMse = Math.log(solution.mse);
        gradient = gradient();
    }

    private Complex slot1Gain(int node) {
        return ratio.times(channels.toSink(node)).plus(channels.toRelay(node));
    }

    /** By the envelope theorem, the optimum moves as the Lagrangian does with the solution held still. */
    private DMatrix2 gradient() {
        ConvexProblem problem = solution.problem;
        Complex sum = ratio.times(solution.point.relayNoise() / (1 + ratio.power()));
        for (int i = 0; i < problem.size(); i++) {
            if (problem.viaRelay[i] > 0) {
                NodeResponse node = NodeResponse.of(problem, solution.point, i);
                Complex gain = slot1Gain(problem.nodes[i]);
                // error·u is all that u costs, in the node's power and the relay's. Both go as 1/|gain|².
                double cost = node.error() * node.relayed();
                sum = sum.minus(gain.times(channels.toSink(problem.nodes[i]).conjugate())
                        .times(cost / gain.power()));
            }
        }
        return new DMatrix2(2 * sum.re() / solution.mse, 2 * sum.im() / solution.mse);
    }

    Allocation allocation() {
        Allocation mixed = solution.allocation();
        Complex[] slot1 = new Complex[mixed.nodeCount()];
        Complex[] slot2 = new Complex[mixed.nodeCount()];
        Arrays.setAll(slot1, mixed::slot1);
        Arrays.setAll(slot2, mixed::slot2);
        Complex sinkSlot1 =
                ratio.times(mixed.sinkSlot2()).times(channels.relayToSink()).times(mixed.relayGain());
        return Allocation.of(sinkSlot1, mixed.sinkSlot2(), mixed.relayGain(), slot1, slot2);
    }
}
