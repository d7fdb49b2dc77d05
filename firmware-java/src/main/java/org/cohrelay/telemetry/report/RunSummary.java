package org.cohrelay.telemetry.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cohrelay.base.Text;
import org.cohrelay.control.RoundResult;
import org.cohrelay.control.RoundStatus;
import org.cohrelay.function.Value;
import org.cohrelay.function.ValueArrays;

/** Accumulates a run's statistics in constant memory, and formats the summary that is printed at its end. */
final class RunSummary {
    private final Map<RoundStatus, Long> statuses = new EnumMap<>(RoundStatus.class);
    private final Map<String, DoubleSummaryStatistics> squaredErrors = new LinkedHashMap<>();
    private final Set<String> policies = new LinkedHashSet<>();
    private int nodes;
    private long roundsWithFigures;
    private double measuredMse;
    private double modelMse;
    private double nodePowerMw;
    private double relayPowerMw;
    private double directMse;
    private double directNodePowerMw;

    void add(RoundReport report) {
        RoundResult result = report.result();
        statuses.merge(result.status(), 1L, Long::sum);
        result.figures().filter(figures -> result.status() != RoundStatus.LOST).ifPresent(this::add);
        nodes = Math.max(
                nodes, Math.max(result.links().size(), result.attendance().nodes()));
        result.values()
                .forEach((name, value) -> report.truth()
                        .map(truth -> truth.values().get(name))
                        .ifPresent(exact -> squaredErrors
                                .computeIfAbsent(name, unused -> new DoubleSummaryStatistics())
                                .accept(squaredError(value, exact))));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        long rounds = statuses.values().stream().mapToLong(Long::longValue).sum();
        lines.add(rounds
                + (rounds == 1 ? " round: " : " rounds: ")
                + Arrays.stream(RoundStatus.values())
                        .map(status -> statuses.getOrDefault(status, 0L) + " " + status.label())
                        .collect(Collectors.joining(", ")));
        squaredErrors.forEach(
                (name, errors) -> lines.add(Text.printable(name) + ": " + rms(errors) + " rms from the truth"
                        + (errors.getCount() < rounds
                                ? ", and no value in " + (rounds - errors.getCount()) + " of " + rounds + " rounds"
                                : "")));
        long lost = statuses.getOrDefault(RoundStatus.LOST, 0L);
        if (roundsWithFigures > 0) {
            String row = "%-22s %13s %10s %9s %9s";
            lines.add("");
            lines.add(String.format(row, "", "measured MSE", "model MSE", "node mW", "relay mW"));
            lines.add(String.format(
                    row,
                    String.join(", ", policies),
                    Rounding.of((measuredMse + (double) lost * nodes) / rounds, 3),
                    mean(modelMse),
                    mean(nodePowerMw),
                    mean(relayPowerMw)));
            lines.add(String.format(row, "direct AirComp", "", mean(directMse), mean(directNodePowerMw), "0"));
            if (lost > 0) {
                lines.add("The measured MSE counts each lost round as " + nodes
                        + ": an error of 1 for each node, as if nothing had been sent.");
            }
        }
        return lines;
    }

    private void add(RoundResult.Figures figures) {
        roundsWithFigures++;
        policies.add(figures.policy());
        measuredMse += figures.measuredMse();
        modelMse += figures.modelMse();
        nodePowerMw += figures.nodePowerMw();
        relayPowerMw += figures.relayPowerMw();
        directMse += figures.directMse();
        directNodePowerMw += figures.directNodePowerMw();
    }

    private String mean(double total) {
        return Rounding.of(total / roundsWithFigures, 3);
    }

    private static String rms(DoubleSummaryStatistics squares) {
        double rms = Math.sqrt(squares.getAverage());
        return Double.isFinite(rms) ? Rounding.of(rms, 2) : "over 1e150";
    }

    /** For a histogram, the mean over its bins. */
    private static double squaredError(Value value, Value exact) {
        double[] found = ValueArrays.numbers(value);
        double[] truth = ValueArrays.numbers(exact);
        return IntStream.range(0, found.length)
                .mapToDouble(i -> Math.pow(found[i] - truth[i], 2))
                .average()
                .orElseThrow();
    }
}
