package org.cohrelay.cli;

import java.util.List;
import org.cohrelay.io.input.LinkSurvey;
import org.cohrelay.io.input.LinkView;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.runtime.survey.RelayRanking;
import org.cohrelay.runtime.survey.RelayRanking.Candidate;

/**
 * The links that {@code --sink} and {@code --relay} select.
 *
 * @param ranking the candidates, best first, under {@code --relay auto}; otherwise empty
 */
record RelayChoice(LinkView view, List<Candidate> ranking) {
    private static final int SHOWN = 10;

    static RelayChoice of(
            LinkOptions options, LinkSurvey survey, Policy policy, PolicySettings settings, double noiseDbm) {
        if (!options.relayIsAutomatic()) {
            return new RelayChoice(survey.view(options.sink(), options.relay()), List.of());
        }
        List<Candidate> ranking = RelayRanking.rank(survey, options.sink(), policy, settings, noiseDbm);
        return new RelayChoice(survey.view(options.sink(), ranking.get(0).relay()), ranking);
    }

    /** The head of the ranking for people, ending in an empty line; nothing if the relay was named. */
    String describe() {
        if (ranking.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable("relay", "MSE", "node mW", "relay mW");
        for (Candidate candidate : ranking.subList(0, Math.min(SHOWN, ranking.size()))) {
            table.add(
                    candidate.relay(),
                    TextTable.figure(candidate.performance().mse()),
                    TextTable.figure(candidate.performance().nodePowerMw()),
                    TextTable.figure(candidate.performance().relayPowerMw()));
        }
        String cut = ranking.size() > SHOWN ? " (" + SHOWN + " of " + ranking.size() + ")" : "";
        return "Candidate relays, best first" + cut + ":\n" + table + "\n";
    }
}
