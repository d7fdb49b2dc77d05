package org.cohrelay.control.decoding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * Estimates from the probes the weight that each node really had in a slot, by linear MMSE estimation with the forecast
 * as the prior. The values' standard errors come from the result, so a forecast must not be able to hide an error: where
 * the probes contradict it, for one node or for all, its variances are widened until they no longer do.
 */
final class WeightEstimator {
    /** An unknown that the probes put this many variances from its forecast has changed by itself. */
    private static final double OUTLIER = 14;

    /** Excess error among the nodes is believed once it is this many standard deviations above chance. */
    private static final double SIGNIFICANT = 1.5;

    private static final int MAX_ITERATIONS = 6;

    /** What is left of a common phase, in rad², after its own estimate has been taken out. */
    private static final double COMMON_PHASE_VARIANCE = 0.01;

    private static final double COMMON_AMPLITUDE_VARIANCE = 1e-5;

    private final List<WeightForecast.Node> nodes;
    private final boolean orthogonal;
    private final double noise;

    /** The unknowns are the real errors of the nodes' weights, then the imaginary ones, then these shared errors. */
    private final List<IntFunction<Complex>> shared;

    private final double[] variances;
    private final DMatrixRMaj effects;
    private final DMatrixRMaj residual;
    private final DMatrixRMaj whitened = new DMatrixRMaj(0, 0);
    private final double[] match;
    private final double[] information;

    /**
     * The real parts of the weights of the nodes that are counted.
     *
     * @param errorVariance the sum of their variances, less what they have in common
     * @param sumVariance the variance of their sum
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array is not shared.
    record Estimate(double[] weights, double errorVariance, double sumVariance) {}

    /**
     * @param errors the probes, less what the forecast predicts of them
     * @param noise the variance of each probe's noise
     * @param orthogonal the nodes' probes are orthogonal
     */
    WeightEstimator(WeightForecast forecast, ProbeBlock probes, Complex[] errors, double noise, boolean orthogonal) {
        nodes = forecast.nodes();
        this.orthogonal = orthogonal;
        this.noise = noise;
        Complex j = new Complex(0, 1);
        shared = List.of(
                node -> nodes.get(node).mean(),
                node -> nodes.get(node).relayed().mean(),
                node -> nodes.get(node).mean().times(j),
                node -> nodes.get(node).relayed().mean().times(j));
        int count = nodes.size();
        variances = new double[2 * count + shared.size()];
        match = new double[variances.length];
        information = new double[variances.length];
        effects = new DMatrixRMaj(2 * probes.size(), variances.length);
        for (int k = 0; k < count; k++) {
            WeightForecast.Node node = nodes.get(k);
            variances[k] = node.direct().realVariance() + node.relayed().realVariance();
            variances[count + k] =
                    node.direct().imaginaryVariance() + node.relayed().imaginaryVariance();
            setColumn(effects, k, probes.sent()[k], Complex.ONE);
            setColumn(effects, count + k, probes.sent()[k], j);
        }
        double[] ofShared = {
            COMMON_AMPLITUDE_VARIANCE,
            forecast.relayLink().amplitudeVariance(),
            COMMON_PHASE_VARIANCE,
            COMMON_PHASE_VARIANCE
        };
        for (int i = 0; i < ofShared.length; i++) {
            variances[2 * count + i] = ofShared[i];
            setColumn(effects, 2 * count + i, probes.sum(shared.get(i)), Complex.ONE);
        }
        residual = new DMatrixRMaj(effects.numRows, 1);
        setColumn(residual, 0, errors, Complex.ONE);
    }

    /** Empty if the probes hold nothing that can be computed with. */
    Optional<Estimate> estimate() {
        for (int iteration = 1; solve(); iteration++) {
            if (iteration == MAX_ITERATIONS || !widen()) {
                return Optional.of(result());
            }
        }
        return Optional.empty();
    }

    /** Whitens the probes by their covariance, and correlates each unknown's effect with them. */
    private boolean solve() {
        DMatrixRMaj scaled = effects.copy();
        CommonOps_DDRM.multCols(scaled, variances);
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(scaled, effects, null);
        double floor = 1e-11 * CommonOps_DDRM.trace(covariance);
        for (int row = 0; row < covariance.numRows; row++) {
            covariance.add(row, row, noise / 2 + floor);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (MatrixFeatures_DDRM.hasUncountable(covariance) || !cholesky.decompose(covariance)) {
            return false;
        }
        DMatrixRMaj whitener = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(whitener.data, whitener.numRows);
        CommonOps_DDRM.mult(whitener, effects, whitened);
        DMatrixRMaj probes = CommonOps_DDRM.mult(whitener, residual, null);
        Arrays.fill(match, 0);
        Arrays.fill(information, 0);
        for (int row = 0; row < whitened.numRows; row++) {
            for (int i = 0; i < match.length; i++) {
                double effect = whitened.unsafe_get(row, i);
                match[i] += effect * probes.get(row);
                information[i] += effect * effect;
            }
        }
        return Arrays.stream(match).allMatch(Double::isFinite);
    }

    /** Widens the variances that the probes contradict, and tells whether there were any. */
    private boolean widen() {
        int worst = IntStream.range(0, match.length)
                .boxed()
                .max(Comparator.comparingDouble(this::surprise))
                .orElseThrow();
        if (surprise(worst) > OUTLIER && worst >= 2 * nodes.size()) {
            // A shared error makes every node look wrong, so it is allowed for first.
            variances[worst] += surprise(worst) / information[worst];
            return true;
        }
        boolean real = widenNodes(0);
        boolean imaginary = widenNodes(nodes.size());
        return real || imaginary;
    }

    /** Widens the outliers of one axis, and the other nodes together by one step of Fisher scoring. */
    private boolean widenNodes(int first) {
        boolean widened = false;
        double excess = 0;
        double squares = 0;
        for (int i = first; i < first + nodes.size(); i++) {
            if (surprise(i) > OUTLIER) {
                variances[i] += surprise(i) / information[i];
                widened = true;
            }
            excess += (Math.min(OUTLIER, surprise(i)) - 1) * information[i];
            squares += information[i] * information[i];
        }
        double chance = Math.sqrt(2 * squares);
        if (excess <= SIGNIFICANT * chance) {
            return widened;
        }
        // Where probes are not orthogonal, each node's error also shows in the others' correlations.
        double crosstalk = orthogonal ? 1 : 1 + 2.0 * nodes.size() / effects.numRows;
        double extra = (excess - SIGNIFICANT * chance / 2) / (squares * crosstalk);
        for (int i = first; i < first + nodes.size(); i++) {
            variances[i] += extra;
        }
        return true;
    }

    /** The square of an unknown's departure from the forecast, over its variance. */
    private double surprise(int unknown) {
        return information[unknown] > 0 ? match[unknown] * match[unknown] / information[unknown] : 0;
    }

    private Estimate result() {
        int[] counted = IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).counted())
                .toArray();
        double[] weights = Arrays.stream(counted)
                .mapToDouble(node -> nodes.get(node).mean().re() + variances[node] * match[node])
                .toArray();
        double errorVariance =
                Arrays.stream(counted).mapToDouble(this::posteriorVariance).sum();
        double[] inSum = new double[variances.length];
        Arrays.stream(counted).forEach(node -> inSum[node] = 1);
        for (int i = 0; i < shared.size(); i++) {
            int unknown = 2 * nodes.size() + i;
            IntFunction<Complex> effect = shared.get(i);
            double[] onWeights = Arrays.stream(counted)
                    .mapToDouble(node -> effect.apply(node).re())
                    .toArray();
            double total = Arrays.stream(onWeights).sum();
            for (int k = 0; k < weights.length; k++) {
                weights[k] += onWeights[k] * variances[unknown] * match[unknown];
                errorVariance += Math.pow(onWeights[k] - total / weights.length, 2) * posteriorVariance(unknown);
            }
            inSum[unknown] = total;
        }
        return new Estimate(weights, errorVariance, posteriorVariance(inSum));
    }

    private double posteriorVariance(int unknown) {
        return Math.max(0, variances[unknown] * (1 - variances[unknown] * information[unknown]));
    }

    /** Of a weighted sum of the unknowns. */
    private double posteriorVariance(double[] factors) {
        double variance = 0;
        for (int i = 0; i < factors.length; i++) {
            variance += factors[i] * factors[i] * variances[i];
        }
        for (int row = 0; row < whitened.numRows; row++) {
            double explained = 0;
            for (int i = 0; i < factors.length; i++) {
                explained += whitened.unsafe_get(row, i) * factors[i] * variances[i];
            }
            variance -= explained * explained;
        }
        return Math.max(0, variance);
    }

    private static void setColumn(DMatrixRMaj matrix, int column, Complex[] values, Complex factor) {
        for (int i = 0; i < values.length; i++) {
            Complex value = values[i].times(factor);
            matrix.unsafe_set(2 * i, column, value.re());
            matrix.unsafe_set(2 * i + 1, column, value.im());
        }
    }
}
