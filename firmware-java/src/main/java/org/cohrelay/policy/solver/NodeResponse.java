package org.cohrelay.policy.solver;

/**
 * One node's best response to a {@link SolverState}: the u and v that minimise (u + v - 1)² + μ·load·u² + price·p. The
 * error and the two paths divide 1 as parallel conductances divide a current, so nothing is subtracted and each part
 * keeps its full precision however far apart the gains are.
 *
 * @param price λ + ν
 * @param error 1 - u - v
 * @param relayed u
 * @param direct v
 * @param slot1Power the part of p spent on u
 * @param slot2Power the part of p spent on v
 * @param ownCost the part of u's cost that is the node's power and not the relay's
 * @param relayCost 1 - ownCost
 */
record NodeResponse(
        double price,
        double error,
        double relayed,
        double direct,
        double slot1Power,
        double slot2Power,
        double ownCost,
        double relayCost) {

    static NodeResponse of(ConvexProblem problem, SolverState point, int node) {
        double price = point.budgetPrice() + point.limitPrices()[node];
        double relayedGain = point.relayNoise() * problem.viaRelay[node];
        double relayPrice = point.relayPrice() * problem.load[node];
        double perRelayedCost = 1 / (price + relayPrice * relayedGain);
        double perPrice = 1 / price;
        double relayedConductance = relayedGain * perRelayedCost;
        double directConductance = point.sinkNoise() * problem.direct[node] * perPrice;
        double error = 1 / (1 + relayedConductance + directConductance);
        double relayed = error * relayedConductance;
        double direct = error * directConductance;
        return new NodeResponse(
                price,
                error,
                relayed,
                direct,
                error * relayed * perRelayedCost,
                error * direct * perPrice,
                price * perRelayedCost,
                relayPrice * relayedConductance);
    }

    double power() {
        return slot1Power + slot2Power;
    }
}
