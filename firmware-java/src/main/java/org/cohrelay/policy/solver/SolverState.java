package org.cohrelay.policy.solver;

import java.util.Arrays;

/**
 * An iterate of the solver: the two primal variables that couple the nodes, and a price (Lagrange multiplier) for each
 * constraint. All are positive. Each node's u and v follow from them; see {@link NodeResponse}.
 *
 * @param relayNoise A
 * @param sinkNoise D
 * @param relayPrice μ, for the relay's limit
 * @param budgetPrice λ, for the budget
 * @param limitPrices ν, for each node's limit
 * @param barrier τ: on the central path, each variable times its slack. The nodes share one τ between them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared, and a list would box the solver's inner loop.
record SolverState(
        double relayNoise,
        double sinkNoise,
        double relayPrice,
        double budgetPrice,
        double[] limitPrices,
        double barrier) {

    /** The central path for a barrier so high that the gains hardly matter, which makes it a start for any gains. */
    static SolverState start(ConvexProblem problem) {
        double barrier = problem.size();
        double sinkNoise = 3 * barrier;
        // A is about τ if the relay's limit leaves room for that, and else half of the room.
        double room = problem.relaySnr * sinkNoise;
        double relayNoise = barrier * room / (room + 2 * barrier);
        double[] limitPrices = new double[problem.size()];
        Arrays.fill(limitPrices, 1.1);
        return new SolverState(
                relayNoise,
                sinkNoise,
                barrier / (room - relayNoise),
                1.1 * barrier / problem.budget,
                limitPrices,
                barrier);
    }
}
