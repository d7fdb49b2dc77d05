package org.cohrelay.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.study.Evaluation;
import org.cohrelay.study.PolicyMeans;
import org.cohrelay.study.Sweep;
import org.cohrelay.study.TrialOutcomes;
import org.cohrelay.study.report.Plot.Point;
import org.cohrelay.study.report.Plot.Scale;
import org.cohrelay.study.report.Plot.Section;
import org.cohrelay.study.report.Plot.Series;
import org.cohrelay.study.report.Plot.Stroke;

/** The figures that compare policies over all trials. */
final class PolicyFigures {
    private static final List<Quantity> QUANTITIES = List.of(Quantity.MSE, Quantity.NODE_POWER, Quantity.RELAY_POWER);
    private static final List<Policy> UNREFINED = List.of(Policies.SIMRELAY, Policies.COHRELAY);
    private static final List<Policy> REFINED = List.of(Policies.SIMRELAY_PLUS, Policies.COHRELAY_PLUS);
    private static final String RELAY_FRACTION_LABEL = "Nodes that use the relay (%)";
    private static final int QUANTILES = 200;

    private final Evaluation evaluation;

    PolicyFigures(Evaluation evaluation) {
        this.evaluation = evaluation;
    }

    Section distributions() {
        return new Section(
                "SimRelay and CohRelay",
                "Cumulative distributions over the deployments, from the 0.25th to the 99.75th percentile.",
                QUANTITIES.stream()
                        .map(quantity -> distribution("cdf-", quantity, REFINED))
                        .toList());
    }

    Section refinedDistributions() {
        return new Section(
                "SimRelay+ and CohRelay+",
                "The same for the refined policies. Unless a budget is set, optimal may spend what cohrelay+ does, so"
                        + " their node power curves coincide.",
                QUANTITIES.stream()
                        .map(quantity -> distribution("cdf-plus-", quantity, UNREFINED))
                        .toList());
    }

    Section gammaSweep() {
        return new Section(
                "The noise allowance γ",
                "Means over the deployments. Optimal has no γ; it follows only through its budget.",
                QUANTITIES.stream()
                        .map(quantity -> sweep("gamma-", evaluation.byGamma(), "γ (% of AirComp's noise)", quantity))
                        .toList());
    }

    Section relayFractionSweep() {
        return new Section(
                "The fraction of nodes that use the relay",
                "Means over the deployments. Optimal has no groups; it follows only through its budget. Where cohrelay+ has the lower error, its relay is"
                        + " over the limit that optimal keeps.",
                Stream.concat(
                                QUANTITIES.stream(),
                                Stream.of(Quantity.overallPower(
                                        evaluation.trials().design().nodes())))
                        .map(quantity -> sweep("share-", evaluation.byRelayFraction(), RELAY_FRACTION_LABEL, quantity))
                        .toList());
    }

    Section frontier() {
        List<Series> series = new ArrayList<>();
        for (PolicyMeans means : evaluation.means()) {
            Policy policy = means.policy();
            if (REFINED.contains(policy)) {
                series.add(tradeOff(policy, ", γ from 2 to 0.25", evaluation.byGamma()));
            } else if (policy.equals(Policies.OPTIMAL)) {
                series.add(tradeOff(policy, ", by budget", evaluation.byBudget()));
            } else {
                series.add(new Series(
                        policy.name(), styleIndex(policy), Stroke.MARKS, List.of(tradeOff(means.performance()))));
            }
        }
        String power = Quantity.NODE_POWER.label();
        return new Section(
                "Error against power",
                "Lower and further left is better. Optimal has the same budget in every deployment here, and keeps the"
                        + " relay within its limit.",
                List.of(new Plot("frontier", "Error against power", power, Quantity.MSE.label(), series)));
    }

    static int styleIndex(Policy policy) {
        return Policies.all().indexOf(policy);
    }

    private static Series tradeOff(Policy policy, String note, Sweep sweep) {
        List<Point> points = sweep.steps().stream()
                .map(step -> tradeOff(step.of(policy).performance()))
                .toList();
        return new Series(policy.name() + note, styleIndex(policy), Stroke.CURVE_WITH_MARKS, points);
    }

    private static Point tradeOff(Performance performance) {
        return new Point(performance.nodePowerMw(), performance.mse());
    }

    private Plot distribution(String prefix, Quantity quantity, List<Policy> leftOut) {
        List<Series> series = new ArrayList<>();
        for (TrialOutcomes outcomes : evaluation.outcomes()) {
            Policy policy = outcomes.policy();
            if (!leftOut.contains(policy) && applies(quantity, policy)) {
                Stroke stroke = policy.equals(Policies.OPTIMAL) ? Stroke.BAND : Stroke.CURVE;
                series.add(new Series(policy.name(), styleIndex(policy), stroke, quantiles(outcomes, quantity)));
            }
        }
        addRelayLimit(series, quantity, limit -> List.of(new Point(limit, 0), new Point(limit, 100)));
        return new Plot(
                prefix + quantity.name(), quantity.title(), quantity.label(), "Deployments at or below (%)", series);
    }

    private static List<Point> quantiles(TrialOutcomes outcomes, Quantity quantity) {
        double[] ascending = IntStream.range(0, outcomes.trials())
                .mapToDouble(trial -> quantity.of(outcomes.get(trial)))
                .sorted()
                .toArray();
        return IntStream.range(0, QUANTILES)
                .mapToDouble(i -> (i + 0.5) / QUANTILES)
                .mapToObj(fraction -> new Point(ascending[(int) (fraction * ascending.length)], 100 * fraction))
                .toList();
    }

    private Plot sweep(String prefix, Sweep sweep, String percentLabel, Quantity quantity) {
        List<Series> series = new ArrayList<>();
        for (Policy policy : sweep.policies()) {
            if (applies(quantity, policy)) {
                List<Point> points = sweep.steps().stream()
                        .map(step -> new Point(
                                100 * step.value(), quantity.of(step.of(policy).performance())))
                        .toList();
                series.add(new Series(policy.name(), styleIndex(policy), Stroke.CURVE_WITH_MARKS, points));
            }
        }
        addRelayLimit(
                series,
                quantity,
                limit -> sweep.steps().stream()
                        .map(step -> new Point(100 * step.value(), limit))
                        .toList());
        // The other quantities include the relay's power, which spans decades.
        Scale scale = quantity.equals(Quantity.MSE) || quantity.equals(Quantity.NODE_POWER)
                ? Scale.LINEAR
                : Scale.LOGARITHMIC;
        return new Plot(prefix + quantity.name(), quantity.title(), percentLabel, quantity.label(), scale, series);
    }

    private static boolean applies(Quantity quantity, Policy policy) {
        return !quantity.equals(Quantity.RELAY_POWER) || !policy.equals(Policies.AIRCOMP);
    }

    private void addRelayLimit(List<Series> series, Quantity quantity, Function<Double, List<Point>> line) {
        if (quantity.equals(Quantity.RELAY_POWER)) {
            double limit = evaluation.settings().relayMaxPowerMw();
            series.add(new Series("relay limit", styleIndex(Policies.AIRCOMP), Stroke.GUIDE, line.apply(limit)));
        }
    }
}
