package org.cohrelay.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "allocate",
        description = "Compute the scaling factors, error and powers for a link file.",
        footer = {
            "%nExamples:",
            "  cohrelay allocate docs/examples/survey.csv",
            "  cohrelay allocate docs/examples/survey.csv --policy optimal --relay auto --json"
        })
final class AllocateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "LINKS", description = "A CSV file of from,to,gain_db[,phase_deg], or a K7 trace.")
    private Path file = Path.of("");

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            completionCandidates = PolicyNames.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: cohrelay+).")
    private String policyName = Policies.COHRELAY_PLUS.name();

    @Option(names = "--enforce-relay-limit", description = "Keep the paper's policies within the relay's limit.")
    private boolean enforceRelayLimit;

    @Option(names = "--json", description = "Print one JSON object, with the complex factors.")
    private boolean json;

    @Mixin
    private LinkOptions links = new LinkOptions();

    @Mixin
    private PolicyOptions options = new PolicyOptions();

    @Override
    public Integer call() throws IOException {
        Policy policy = Policies.named(policyName);
        PolicySettings settings = options.settings().withEnforceRelayLimit(enforceRelayLimit);
        double noiseDbm = options.noiseDbm();
        RelayChoice choice = RelayChoice.of(links, links.read(file), policy, settings, noiseDbm);
        SurveyAllocation plan = SurveyAllocation.make(choice, policy, settings, noiseDbm);
        if (!plan.result().converged()) {
            Notes.print(
                    spec,
                    List.of(policy.name()
                            + " did not converge. These factors keep the limits, but may not be the best."));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            AllocationJson.write(plan, out);
        } else {
            out.print(AllocationText.of(plan));
        }
        return 0;
    }
}
