package org.cohrelay.study.report;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.scenario.Position;
import org.cohrelay.study.ExampleTrial;
import org.cohrelay.study.ExampleTrial.MetricTerms;
import org.cohrelay.study.report.Plot.Point;
import org.cohrelay.study.report.Plot.Section;
import org.cohrelay.study.report.Plot.Series;
import org.cohrelay.study.report.Plot.Stroke;

/** The figures about a single deployment. */
final class ExampleFigures {
    private final ExampleTrial example;

    ExampleFigures(ExampleTrial example) {
        this.example = example;
    }

    Section scenario() {
        return new Section(
                "The scenario",
                "The first deployment. Fading decides as much as distance does. The paper's rule relays a fixed fraction"
                        + " of the nodes; optimal lets every node divide its power between the two paths.",
                List.of(
                        field("scenario", "The paper's groups", "relayed", "direct", example::isRelayed),
                        field(
                                "scenario-optimal",
                                "Where optimal sends each node's power",
                                "mostly to the relay",
                                "mostly to the sink",
                                node -> example.optimalRelayFraction(node) > 0.5)));
    }

    Section metric() {
        List<Series> series = List.of(
                curve("signal MSE", 1, MetricTerms::signalMse),
                curve("noise MSE", 0, MetricTerms::noiseMse),
                curve("power, relayed group", 3, MetricTerms::relayedMw),
                curve("power, direct group", 2, MetricTerms::directMw),
                curve("metric", PolicyFigures.styleIndex(Policies.COHRELAY_PLUS), MetricTerms::metric),
                choice(Policies.COHRELAY_PLUS),
                choice(Policies.OPTIMAL));
        return new Section(
                "The metric of CohRelay+",
                "θ·MSE + (1 − θ)·node power and its parts in the first deployment, along the circle that cohrelay+"
                        + " searches. Optimal is not bound to that circle.",
                List.of(new Plot(
                        "metric",
                        "The metric against a_d2",
                        "Sink's receive factor a_d2 (per noise amplitude)",
                        "MSE, or mean power (mW)",
                        series)));
    }

    private Plot field(String name, String title, String chosenLabel, String restLabel, IntPredicate chosen) {
        List<Series> series = List.of(
                new Series(chosenLabel, 4, Stroke.MARKS, nodes(chosen)),
                new Series(restLabel, 1, Stroke.MARKS, nodes(chosen.negate())),
                new Series(
                        "sink",
                        0,
                        Stroke.MARKS,
                        List.of(point(example.deployment().sink()))),
                new Series(
                        "relay",
                        5,
                        Stroke.MARKS,
                        List.of(point(example.deployment().relay()))));
        return new Plot(name, title, "x (m)", "y (m)", series);
    }

    private List<Point> nodes(IntPredicate chosen) {
        return IntStream.range(0, example.deployment().nodeCount())
                .filter(chosen)
                .mapToObj(node -> point(example.deployment().nodes().get(node).position()))
                .toList();
    }

    private static Point point(Position position) {
        return new Point(position.x(), position.y());
    }

    private Series curve(String label, int styleIndex, ToDoubleFunction<MetricTerms> part) {
        List<Point> points = example.circle().stream()
                .map(parts -> new Point(parts.sinkScale(), part.applyAsDouble(parts)))
                .toList();
        return new Series(label, styleIndex, Stroke.CURVE, points);
    }

    private Series choice(Policy policy) {
        MetricTerms parts = example.choiceOf(policy);
        Point point = new Point(parts.sinkScale(), parts.metric());
        return new Series("metric of " + policy.name(), PolicyFigures.styleIndex(policy), Stroke.MARKS, List.of(point));
    }
}
