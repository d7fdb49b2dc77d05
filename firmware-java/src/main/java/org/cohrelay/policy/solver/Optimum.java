package org.cohrelay.policy.solver;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/**
 * The allocation of minimum MSE with a_d1 = 0, and a lower bound that certifies it.
 *
 * @param allocation within the limits, converged or not
 * @param mseLowerBound from the dual; valid, converged or not
 * @param converged whether the MSE is within a millionth of the bound
 */
public record Optimum(Allocation allocation, double mseLowerBound, boolean converged) {
    /** Relay noise below this fraction of the MSE may be only a residue of the barrier term. */
    private static final double IDLE_RELAY = 1e-4;

    /** Keeps rounding from carrying the bound past the optimum. */
    private static final double BOUND_MARGIN = 1 - 1e-10;

    public static Optimum solve(Channels channels, PowerLimits limits) {
        ConvexProblem problem = new ConvexProblem(channels, limits);
        if (problem.isDegenerate()) {
            double[] silence = new double[channels.nodeCount()];
            return new Optimum(Allocation.inPhase(channels, 0, 0, silence, silence), channels.nodeCount(), true);
        }
        CentralPath path = new CentralPath(problem);
        return new Optimum(
                silencingIdleRelay(path, limits).allocation(),
                (path.lowerBound() + problem.unreachable()) * BOUND_MARGIN,
                path.converged());
    }

    /** An interior point never quite reaches A = 0, so a useless relay is switched off by solving again without it. */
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
