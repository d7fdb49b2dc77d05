package org.cohrelay.policy.solver;

import org.cohrelay.model.Allocation;

/**
 * A feasible allocation and a lower bound on the MSE, both valid at any {@link SolverState}, on the central path or off
 * it.
 */
final class DualityCertificate {
    /** Keeps rounding from carrying a power past its limit. */
    private static final double MARGIN = 1e-10;

    final ConvexProblem problem;
    final SolverState point;

    /** Sums over the nodes of p, price·p in each slot, and load·u². */
    final double power;

    final double slot1Spend;
    final double slot2Spend;
    final double forwarded;

    /** Both leave out the unreachable nodes. */
    final double mse;

    final double lowerBound;

    private final double relayNoise;
    private final double sinkNoise;

    DualityCertificate(ConvexProblem problem, SolverState point) {
        this.problem = problem;
        this.point = point;
        double powerSum = 0;
        double slot1Sum = 0;
        double slot2Sum = 0;
        double forwardedSum = 0;
        double squaredErrors = 0;
        double maxPower = 1;
        double nodeDuals = 0;
        for (int k = 0; k < problem.size(); k++) {
            NodeResponse node = NodeResponse.of(problem, point, k);
            powerSum += node.power();
            slot1Sum += node.price() * node.slot1Power();
            slot2Sum += node.price() * node.slot2Power();
            forwardedSum += problem.load[k] * node.relayed() * node.relayed();
            squaredErrors += node.error() * node.error();
            maxPower = Math.max(maxPower, node.power());
            nodeDuals += node.error() - point.limitPrices()[k];
        }
        power = powerSum;
        slot1Spend = slot1Sum;
        slot2Spend = slot2Sum;
        forwarded = forwardedSum;

        // Raising A and D lowers every power and leaves β alone, so it restores any violated limit.
        double excess = Math.max(maxPower, power / problem.budget) * (1 + MARGIN);
        relayNoise = excess * point.relayNoise();
        sinkNoise = Math.max(excess * point.sinkNoise(), (forwarded + relayNoise) / problem.relaySnr * (1 + MARGIN));
        mse = squaredErrors + relayNoise + sinkNoise;
        lowerBound = dualBound(nodeDuals);
    }

    /**
     * At fixed prices the Lagrangian, minimised over u and v, is convex in A and D and so lies above its tangent plane.
     * The optimum has 0 ≤ A ≤ relaySnr·D and A + D ≤ MSE, so MSE ≥ intercept + MSE·(the steepest fall along an edge).
     */
    private double dualBound(double nodeDuals) {
        double intercept = nodeDuals + slot1Spend + slot2Spend - point.budgetPrice() * problem.budget;
        double byRelayNoise = 1 + point.relayPrice() - slot1Spend / point.relayNoise();
        double bySinkNoise = 1 - point.relayPrice() * problem.relaySnr - slot2Spend / point.sinkNoise();
        double alongRelayLimit = (byRelayNoise * problem.relaySnr + bySinkNoise) / (1 + problem.relaySnr);
        return intercept / (1 - Math.min(0, Math.min(bySinkNoise, alongRelayLimit)));
    }

    Allocation allocation() {
        double[] slot1 = new double[problem.channels.nodeCount()];
        double[] slot2 = new double[slot1.length];
        double slot1Unit = problem.fullPowerMw * point.relayNoise() / relayNoise;
        double slot2Unit = problem.fullPowerMw * point.sinkNoise() / sinkNoise;
        for (int k = 0; k < problem.size(); k++) {
            NodeResponse node = NodeResponse.of(problem, point, k);
            slot1[problem.nodes[k]] = Math.sqrt(node.slot1Power() * slot1Unit);
            slot2[problem.nodes[k]] = Math.sqrt(node.slot2Power() * slot2Unit);
        }
        return Allocation.inPhase(problem.channels, Math.sqrt(sinkNoise), Math.sqrt(relayNoise), slot1, slot2);
    }
}
