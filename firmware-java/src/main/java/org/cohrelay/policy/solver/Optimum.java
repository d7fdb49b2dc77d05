package org.cohrelay.policy.solver;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/**
 * The allocation of least MSE with a_d1 = 0, and the proof.
 *
 * @param allocation within the limits, converged or not
 * @param mseLowerBound from the dual; true, converged or not
 * @param converged whether the MSE is within a millionth of the bound
 */
public record Optimum(Allocation allocation, double mseLowerBound, boolean converged) {
    /** Below this part of the MSE, the relay's noise may be only what the barrier left. */
    private static final double IDLE_RELAY = 1e-4;

    /** Keeps rounding from carrying the bound past the optimum. */
    private static final double BOUND_MARGIN = 1 - 1e-10;

    public static Optimum solve(Channels channels, PowerLimits limits) {
        ConvexProblem problem = new ConvexProblem(channels, limits);
        if (problem.isHopeless()) {
            double[] silence = new double[channels.nodeCount()];
            return new Optimum(Allocation.inPhase(channels, 0, 0, silence, silence), channels.nodeCount(), true);
        }
        CentralPath path = new CentralPath(problem);
        return new Optimum(
                silencingIdleRelay(path, limits).allocation(),
                (path.lowerBound() + problem.unreachable()) * BOUND_MARGIN,
                path.converged());
    }

    /** An interior point never quite reaches A = 0, so a relay that is of no use has to be switched off apart. */
    private static DualityCertificate silencingIdleRelay(CentralPath path, PowerLimits limits) {
        DualityCertificate best = path.best();
        Channels channels = best.problem.channels;
        if (best.point.relayNoise() > IDLE_RELAY * best.mse
                || channels.relayToSink().isZero()) {
            return best;
        }
        Complex[] toSink = new Complex[channels.nodeCount()];
        Complex[] toRelay = new Complex[channels.nodeCount()];
        Arrays.setAll(toSink, channels::toSink);
        Arrays.fill(toRelay, Complex.ZERO);
        ConvexProblem withoutRelay = new ConvexProblem(Channels.of(toSink, toRelay, Complex.ZERO), limits);
        if (withoutRelay.size() < best.problem.size()) {
            return best;
        }
        DualityCertificate direct = new CentralPath(withoutRelay).best();
        return direct.mse - path.lowerBound() <= CentralPath.TOLERANCE * direct.mse ? direct : best;
    }
}
