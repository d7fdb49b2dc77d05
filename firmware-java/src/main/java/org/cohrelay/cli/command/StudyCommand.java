package org.cohrelay.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.cli.option.PolicyNames;
import org.cohrelay.cli.option.PolicyOptions;
import org.cohrelay.cli.output.Notes;
import org.cohrelay.cli.output.Progress;
import org.cohrelay.cli.output.StudySummary;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.PaperScenario;
import org.cohrelay.study.Evaluation;
import org.cohrelay.study.PolicyMeans;
import org.cohrelay.study.Trials;
import org.cohrelay.study.report.ReportFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "study",
        description = "Compare the policies over random deployments, as the paper does.",
        footer = {"%nExamples:", "  cohrelay study", "  cohrelay study --trials 2000 --out report"})
final class StudyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--trials", paramLabel = "N", description = "How many deployments (default: 10000).")
    private int trialCount = 10_000;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = PolicyNames.class,
            description = "Any of ${COMPLETION-CANDIDATES} (default: all but general).")
    private List<String> policyNames = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the deployments (default: 1).")
    private long seed = 1;

    @Option(names = "--nodes", paramLabel = "K", description = "Nodes in each deployment (default: 50).")
    private int nodes = PaperScenario.NODES;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also run the sweeps, and write CSV files, figures and report.html there.")
    private @Nullable Path folder;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--enforce-relay-limit", description = "Keep the paper's policies within the relay's limit.")
    private boolean enforceRelayLimit;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Worker threads. The results do not depend on it (default: one for each core).")
    private int threads = Math.min(1024, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--progress",
            negatable = true,
            description = "Show a progress bar on standard error (default: if that is a terminal).")
    private @Nullable Boolean showProgress;

    @Mixin
    private PolicyOptions options = new PolicyOptions();

    @Override
    public Integer call() throws IOException {
        List<Policy> policies = policies();
        PolicySettings settings = options.settings().withEnforceRelayLimit(enforceRelayLimit);
        Trials.Design design = new Trials.Design(
                count("--trials", trialCount, 1_000_000), seed, count("--nodes", nodes, 100_000), options.noiseDbm());
        count("--threads", threads, 1024);
        ReportFolder report = folder == null ? null : ReportFolder.prepare(folder);

        List<PolicyMeans> means;
        int unconverged;
        Path page = null;
        try (Progress progress = progress((long) trialCount * (report == null ? 1 : Evaluation.PASSES))) {
            Trials trials = new Trials(design, threads, progress::step);
            if (report == null) {
                means = trials.means(
                        Stream.concat(policies.stream(), Stream.of(Policies.AIRCOMP))
                                .distinct()
                                .toList(),
                        settings);
                unconverged = means.stream().mapToInt(PolicyMeans::unconverged).sum();
            } else {
                Evaluation evaluation = Evaluation.run(trials, policies, settings);
                page = report.write(evaluation);
                means = evaluation.means();
                unconverged = evaluation.unconverged();
            }
        }
        if (unconverged > 0) {
            Notes.print(spec, "Searches that did not converge, and whose last result was used: " + unconverged + ".");
        }
        print(new StudySummary(design, policies, means), page);
        return 0;
    }

    private void print(StudySummary summary, @Nullable Path page) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            summary.writeJson(out);
            return;
        }
        out.print(summary.text());
        if (page != null) {
            out.println(
                    "The report is " + Text.printable(page.toString()) + ", with its CSV files and figures beside it.");
        }
    }

    private List<Policy> policies() {
        if (policyNames.isEmpty()) {
            return Policies.all().stream()
                    .filter(policy -> !policy.equals(Policies.GENERAL))
                    .toList();
        }
        return policyNames.stream().map(Policies::named).distinct().toList();
    }

    private Progress progress(long steps) {
        boolean shown = showProgress != null ? showProgress : Progress.errorStreamIsTerminal();
        return shown ? Progress.bar("trials", steps, spec.commandLine().getErr()) : Progress.hidden();
    }

    private static int count(String option, int value, int max) {
        if (value < 1 || value > max) {
            throw new BadInputException(option + " is " + value, "Give a number from 1 to " + max);
        }
        return value;
    }
}
