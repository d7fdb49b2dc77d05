package org.cohrelay.study;

import java.util.List;
import java.util.stream.Stream;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;

/**
 * The results of all the simulations that the study's report shows.
 *
 * @param outcomes of the paper's policies, {@code optimal} and any that were asked for
 * @param byBudget {@code optimal} alone, against its mean node power budget in mW
 */
public record Evaluation(
        Trials trials,
        PolicySettings settings,
        List<TrialOutcomes> outcomes,
        Sweep byGamma,
        Sweep byRelayFraction,
        Sweep byBudget) {

    private static final List<Double> GAMMAS = List.of(0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0);

    /** Not 1: with no direct group the published policies have no finite relay power. */
    private static final List<Double> RELAY_FRACTIONS = List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);

    /** As fractions of P_max. */
    private static final List<Double> BUDGETS = List.of(0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.45);

    private static final List<Policy> SWEPT =
            List.of(Policies.AIRCOMP, Policies.SIMRELAY_PLUS, Policies.COHRELAY_PLUS, Policies.OPTIMAL);

    /** How many times {@link #run} goes over the trials. */
    public static final int PASSES = 1 + GAMMAS.size() + RELAY_FRACTIONS.size() + BUDGETS.size();

    public static Evaluation run(Trials trials, List<Policy> requested, PolicySettings settings) {
        List<Policy> policies = Policies.all().stream()
                .filter(policy -> requested.contains(policy)
                        || SWEPT.contains(policy)
                        || policy.equals(Policies.SIMRELAY)
                        || policy.equals(Policies.COHRELAY))
                .toList();
        List<Double> budgetsMw = BUDGETS.stream()
                .map(fraction -> fraction * settings.maxPowerMw())
                .toList();
        return new Evaluation(
                trials,
                settings,
                trials.run(policies, settings),
                Sweep.run(trials, SWEPT, GAMMAS, settings::withGamma),
                Sweep.run(trials, SWEPT, RELAY_FRACTIONS, settings::withShare),
                Sweep.run(trials, List.of(Policies.OPTIMAL), budgetsMw, settings::withNodePowerBudgetMw));
    }

    public List<PolicyMeans> means() {
        return outcomes.stream()
                .map(each -> each.means(settings.relayMaxPowerMw()))
                .toList();
    }

    /** Over all passes. */
    public int unconverged() {
        Stream<PolicyMeans> swept = Stream.of(byGamma, byRelayFraction, byBudget)
                .flatMap(sweep -> sweep.steps().stream())
                .flatMap(step -> step.means().stream());
        return Stream.concat(means().stream(), swept)
                .mapToInt(PolicyMeans::unconverged)
                .sum();
    }
}
