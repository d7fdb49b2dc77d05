package org.cohrelay.policy.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Newton's method on the central path, in the logarithms of the variables and of both sides of each equation, which makes it scale-invariant:
 *
 * <pre>
 * A:  Σ price·p₁ + τ                = A·(1 + μ)
 * D:  Σ price·p₂ + μ·relaySnr·D + τ = D
 * μ:  Σ load·u² + A + τ/μ           = relaySnr·D
 * λ:  Σp + τ/λ                      = budget
 * ν:  p + τ/(K·ν)                   = 1           for each node
 * </pre>
 *
 * Each node's equation holds only its own ν, so it is eliminated in O(1), which leaves a dense core of 4 × 4.
 */
final class NewtonSystem {
    // A row is a linear form in the changes of log A, log D, log μ, log λ and log τ, and a constant.
    private static final int A = 0;
    private static final int D = 1;
    private static final int MU = 2;
    private static final int LAMBDA = 3;
    private static final int TAU = 4;
    private static final int CONSTANT = 5;
    private static final int CORE = 4;
    private static final int ROW = 6;

    /** For each variable, the core's four first: the step in its logarithm towards the path at the present τ. */
    final double[] centring;

    /** For each variable: the change in its logarithm along the path, for each unit of log τ. */
    final double[] tangent;

    private final ConvexProblem problem;
    private final double[] nodeRows;
    private final double[] coreRows = new double[CORE * ROW];
    private final DMatrixRMaj matrix = new DMatrixRMaj(CORE, CORE);
    private final DMatrixRMaj rightSides = new DMatrixRMaj(CORE, 2);
    private final DMatrixRMaj solution = new DMatrixRMaj(CORE, 2);
    private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(CORE);

    NewtonSystem(ConvexProblem problem) {
        this.problem = problem;
        nodeRows = new double[problem.size() * ROW];
        centring = new double[CORE + problem.size()];
        tangent = new double[CORE + problem.size()];
    }

    /** Fills {@link #centring} and {@link #tangent}. */
    void solve(DualityCertificate at) {
        Arrays.fill(coreRows, 0);
        for (int k = 0; k < problem.size(); k++) {
            eliminate(at.point, k);
        }
        completeCore(at);
        for (int row = 0; row < CORE; row++) {
            System.arraycopy(coreRows, row * ROW, matrix.data, row * CORE, CORE);
            rightSides.set(row, 0, -coreRows[row * ROW + CONSTANT]);
            rightSides.set(row, 1, -coreRows[row * ROW + TAU]);
        }
        solver.setA(matrix);
        solver.solve(rightSides, solution);
        substitute(0, CONSTANT, centring);
        substitute(1, TAU, tangent);
    }

    /**
     * Takes the step that also changes log τ by {@code barrierChange}.
     *
     * @param growth from a variable's part of the step to the factor by which it grows
     */
    SolverState step(SolverState from, double barrierChange, DoubleUnaryOperator growth) {
        IntToDoubleFunction factor = i -> growth.applyAsDouble(centring[i] + barrierChange * tangent[i]);
        double[] limitPrices = new double[problem.size()];
        for (int k = 0; k < limitPrices.length; k++) {
            limitPrices[k] = from.limitPrices()[k] * factor.applyAsDouble(CORE + k);
        }
        return new SolverState(
                from.relayNoise() * factor.applyAsDouble(A),
                from.sinkNoise() * factor.applyAsDouble(D),
                from.relayPrice() * factor.applyAsDouble(MU),
                from.budgetPrice() * factor.applyAsDouble(LAMBDA),
                limitPrices,
                from.barrier() * growth.applyAsDouble(barrierChange));
    }

    /** Solves one node's equation for its log ν, and adds the changes in the node's terms to the core's sums. */
    private void eliminate(SolverState point, int k) {
        NodeResponse node = NodeResponse.of(problem, point, k);
        double e = node.error();
        double u = node.relayed();
        double v = node.direct();
        double p1 = node.slot1Power();
        double p2 = node.slot2Power();
        double own = node.ownCost();

        // Derivatives of log u² and log v² by log A, log D, log μ and log price.
        double uByA = 2 * (e + v) * own;
        double uByD = -2 * v;
        double uByMu = -2 * (e + v) * node.relayCost();
        double uByPrice = 2 * (v * node.relayCost() - e * own);
        double vByA = -2 * u * own;
        double vByD = 2 * (e + u);
        double vByMu = 2 * u * node.relayCost();
        double vByPrice = -2 * (e + u * node.relayCost());

        double limitPrice = point.limitPrices()[k];
        double limitPart = limitPrice / node.price();
        double budgetPart = point.budgetPrice() / node.price();
        double slack = point.barrier() / (problem.size() * limitPrice);
        double total = p1 + p2 + slack;
        double powerByPrice = p1 * uByPrice + p2 * vByPrice;
        double perPivot = 1 / (slack - powerByPrice * limitPart);
        int nodeRow = k * ROW;
        nodeRows[nodeRow + A] = (p1 * (uByA - 1) + p2 * vByA) * perPivot;
        nodeRows[nodeRow + D] = (p1 * uByD + p2 * (vByD - 1)) * perPivot;
        nodeRows[nodeRow + MU] = (p1 * uByMu + p2 * vByMu) * perPivot;
        nodeRows[nodeRow + LAMBDA] = powerByPrice * budgetPart * perPivot;
        nodeRows[nodeRow + TAU] = slack * perPivot;
        nodeRows[nodeRow + CONSTANT] = total * Math.log(total) * perPivot;

        double spend1 = node.price() * p1;
        double spend2 = node.price() * p2;
        add(A, spend1, uByA - 1, uByD, uByMu, uByPrice + 1, budgetPart, limitPart, nodeRow);
        add(D, spend2, vByA, vByD - 1, vByMu, vByPrice + 1, budgetPart, limitPart, nodeRow);
        add(MU, problem.load[k] * u * u, uByA, uByD, uByMu, uByPrice, budgetPart, limitPart, nodeRow);
        add(LAMBDA, p1, uByA - 1, uByD, uByMu, uByPrice, budgetPart, limitPart, nodeRow);
        add(LAMBDA, p2, vByA, vByD - 1, vByMu, vByPrice, budgetPart, limitPart, nodeRow);
    }

    /** Adds the change of one term, given the derivatives of its logarithm, to an equation's left side. */
    private void add(
            int equation,
            double term,
            double byA,
            double byD,
            double byMu,
            double byPrice,
            double budgetPart,
            double limitPart,
            int nodeRow) {
        int row = equation * ROW;
        coreRows[row + A] += term * byA;
        coreRows[row + D] += term * byD;
        coreRows[row + MU] += term * byMu;
        coreRows[row + LAMBDA] += term * byPrice * budgetPart;
        double byLimitPrice = term * byPrice * limitPart;
        for (int column = 0; column < ROW; column++) {
            coreRows[row + column] += byLimitPrice * nodeRows[nodeRow + column];
        }
    }

    /** Adds the terms that belong to no node. */
    private void completeCore(DualityCertificate at) {
        SolverState point = at.point;
        double barrier = point.barrier();
        double relayPrice = point.relayPrice();
        double relayRoom = problem.relaySnr * point.sinkNoise();

        coreRows[A * ROW + TAU] += barrier;
        takeLogarithm(A, at.slot1Spend + barrier, point.relayNoise() * (1 + relayPrice));
        coreRows[A * ROW + A] -= 1;
        coreRows[A * ROW + MU] -= relayPrice / (1 + relayPrice);

        coreRows[D * ROW + TAU] += barrier;
        coreRows[D * ROW + D] += relayPrice * relayRoom;
        coreRows[D * ROW + MU] += relayPrice * relayRoom;
        takeLogarithm(D, at.slot2Spend + relayPrice * relayRoom + barrier, point.sinkNoise());
        coreRows[D * ROW + D] -= 1;

        double relaySlack = barrier / relayPrice;
        coreRows[MU * ROW + A] += point.relayNoise();
        coreRows[MU * ROW + TAU] += relaySlack;
        coreRows[MU * ROW + MU] -= relaySlack;
        takeLogarithm(MU, at.forwarded + point.relayNoise() + relaySlack, relayRoom);
        coreRows[MU * ROW + D] -= 1;

        double budgetSlack = barrier / point.budgetPrice();
        coreRows[LAMBDA * ROW + TAU] += budgetSlack;
        coreRows[LAMBDA * ROW + LAMBDA] -= budgetSlack;
        takeLogarithm(LAMBDA, at.power + budgetSlack, problem.budget);
    }

    /** Turns a row from the change of the left side into log(left/right), less the change of log right. */
    private void takeLogarithm(int equation, double left, double right) {
        for (int column = 0; column < ROW; column++) {
            coreRows[equation * ROW + column] /= left;
        }
        coreRows[equation * ROW + CONSTANT] += Math.log(left / right);
    }

    private void substitute(int side, int column, double[] step) {
        for (int variable = 0; variable < CORE; variable++) {
            step[variable] = solution.get(variable, side);
        }
        for (int k = 0; k < problem.size(); k++) {
            double change = nodeRows[k * ROW + column];
            for (int variable = 0; variable < CORE; variable++) {
                change += nodeRows[k * ROW + variable] * step[variable];
            }
            step[CORE + k] = change;
        }
    }
}
