package org.cohrelay.policy.solver;

import java.util.List;

/**
 * Solves a {@link ConvexProblem} by an interior-point method that lowers the barrier as fast as a trust radius allows.
 * It stops on the duality gap alone, so a bad step can cost time but cannot give a wrong answer.
 */
final class CentralPath {
    /** The relative gap that the search aims for, and the one that counts as converged. */
    private static final double TARGET_GAP = 1e-7;

    static final double TOLERANCE = 1e-6;

    /** A barrier below this fraction of the MSE gains nothing, and makes the Newton system ill-conditioned. */
    private static final double MIN_BARRIER = 1e-9;

    /**
     * One run of the solver: the trust radius on each variable's logarithm, the step budget, and whether steps are
     * linear or logarithmic.
     */
    private record Attempt(double radius, int steps, boolean linear) {
        double growth(double change) {
            return linear ? 1 + change : Math.exp(change);
        }
    }

    /**
     * Long steps solve all but a few problems in a thousand, and those few start again with shorter ones. Linear steps
     * are for a budget that equals a whole number of full powers: λ and ν then trade along a line, which is curved in
     * their logarithms.
     */
    private static final List<Attempt> ATTEMPTS =
            List.of(new Attempt(2.5, 50, false), new Attempt(0.4, 400, true), new Attempt(0.2, 1000, false));

    private DualityCertificate best;
    private double lowerBound;

    CentralPath(ConvexProblem problem) {
        DualityCertificate start = new DualityCertificate(problem, SolverState.start(problem));
        best = start;
        NewtonSystem system = new NewtonSystem(problem);
        for (int i = 0; i < ATTEMPTS.size() && !converged(); i++) {
            follow(system, start, ATTEMPTS.get(i));
        }
    }

    /** The feasible point of lowest MSE that the search found. */
    DualityCertificate best() {
        return best;
    }

    /** The best dual bound on the MSE, without the unreachable nodes. */
    double lowerBound() {
        return lowerBound;
    }

    boolean converged() {
        return best.mse - lowerBound <= TOLERANCE * best.mse;
    }

    private void follow(NewtonSystem system, DualityCertificate start, Attempt attempt) {
        DualityCertificate at = start;
        for (int step = 0; step < attempt.steps() && best.mse - lowerBound > TARGET_GAP * best.mse; step++) {
            system.solve(at);
            at = new DualityCertificate(at.problem, next(system, at.point, attempt));
            if (!Double.isFinite(at.mse) || !Double.isFinite(at.lowerBound)) {
                return;
            }
            best = at.mse < best.mse ? at : best;
            lowerBound = Math.max(lowerBound, at.lowerBound);
        }
    }

    private SolverState next(NewtonSystem system, SolverState from, Attempt attempt) {
        double radius = attempt.radius();
        double offCentre = 0;
        double descent = Math.min(2 * radius, Math.log(from.barrier() / (MIN_BARRIER * best.mse)));
        for (int i = 0; i < system.centring.length; i++) {
            offCentre = Math.max(offCentre, Math.abs(system.centring[i]));
            double room = radius + Math.signum(system.tangent[i]) * system.centring[i];
            if (descent * Math.abs(system.tangent[i]) > room) {
                descent = room / Math.abs(system.tangent[i]);
            }
        }
        if (offCentre < radius) {
            return system.step(from, -Math.max(0, descent), attempt::growth);
        }
        double damping = radius / offCentre;
        return system.step(from, 0, change -> attempt.growth(damping * change));
    }
}
