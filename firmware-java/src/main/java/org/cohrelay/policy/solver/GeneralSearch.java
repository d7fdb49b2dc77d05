package org.cohrelay.policy.solver;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;
import org.ejml.dense.fixed.NormOps_DDF2;

/**
 * Optimises the general model, in which a_d1 may differ from zero, by a quasi-Newton (BFGS) descent over the two real
 * parts of a {@link Mixture}'s ratio.
 */
public final class GeneralSearch {
    private static final double MAX_STEP = 1;

    /** The search ends when a step predicts a gain of less than this fraction of the MSE. */
    private static final double MIN_GAIN = 1e-6;

    private GeneralSearch() {}

    /** Never worse than {@code optimum}, which must be the optimum for these channels and limits. */
    public static Allocation improve(Channels channels, PowerLimits limits, Allocation optimum) {
        if (IntStream.range(0, channels.nodeCount()).noneMatch(channels::hasRelayPath)
                || new ConvexProblem(channels, limits).isDegenerate()) {
            // With no relay a second direct slot is worth nothing, as a node's limit covers both.
            return optimum;
        }
        Mixture start = optimum.relayGain().isZero()
                ? bestEvenMixture(channels, limits)
                : new Mixture(channels, limits, Complex.ZERO);
        Allocation found = descend(channels, limits, start).allocation();
        double toBeat = Model.evaluate(channels, optimum).mse() * (1 - MIN_GAIN);
        return Model.evaluate(channels, found).mse() < toBeat ? found : optimum;
    }

    /**
     * Where the optimum leaves the relay off, the error is flat around zero, though the two copies together may help.
     */
    private static Mixture bestEvenMixture(Channels channels, PowerLimits limits) {
        return IntStream.range(0, 3)
                .mapToObj(third -> new Mixture(channels, limits, Complex.polar(1, 2 * Math.PI * third / 3)))
                .min(Comparator.comparingDouble(mixture -> mixture.logMse))
                .orElseThrow();
    }

    private static Mixture descend(Channels channels, PowerLimits limits, Mixture start) {
        Mixture at = start;
        DMatrix2x2 inverseHessian = new DMatrix2x2(1, 0, 0, 1);
        DMatrix2 step = new DMatrix2();
        double length = 1;
        // Every trial is a whole convex solution, so huge networks get fewer of them.
        int trials = Math.max(3, Math.min(60, 300_000 / channels.nodeCount()));
        for (int trial = 0; trial < trials; trial++) {
            CommonOps_DDF2.mult(inverseHessian, at.gradient, step);
            CommonOps_DDF2.scale(-length * Math.min(1, MAX_STEP / NormOps_DDF2.normF(step)), step);
            double predictedGain = -CommonOps_DDF2.dot(step, at.gradient);
            if (!(predictedGain > MIN_GAIN)) {
                break;
            }
            Mixture next = new Mixture(channels, limits, at.ratio.plus(new Complex(step.a1, step.a2)));
            if (next.logMse < at.logMse) {
                DMatrix2 gradientChange = new DMatrix2();
                CommonOps_DDF2.subtract(next.gradient, at.gradient, gradientChange);
                update(inverseHessian, step, gradientChange);
                at = next;
                length = 1;
            } else {
                length /= 4;
            }
        }
        return at;
    }

    private static void update(DMatrix2x2 inverseHessian, DMatrix2 step, DMatrix2 gradientChange) {
        double curvature = CommonOps_DDF2.dot(step, gradientChange);
        if (curvature <= 0) {
            CommonOps_DDF2.scale(2, inverseHessian);
            return;
        }
        DMatrix2 expected = new DMatrix2();
        CommonOps_DDF2.mult(inverseHessian, gradientChange, expected);
        double along = (1 + CommonOps_DDF2.dot(gradientChange, expected) / curvature) / curvature;
        CommonOps_DDF2.multAddOuter(1, inverseHessian, along, step, step, inverseHessian);
        CommonOps_DDF2.multAddOuter(1, inverseHessian, -1 / curvature, expected, step, inverseHessian);
        CommonOps_DDF2.multAddOuter(1, inverseHessian, -1 / curvature, step, expected, inverseHessian);
    }
}
