package org.cohrelay.cli.output;

import static org.cohrelay.cli.output.TextTable.figure;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.study.PolicyMeans;
import org.cohrelay.study.Trials;

/**
 * What {@code study} prints.
 *
 * @param means of the policies shown, and of {@code aircomp} to compare them with
 */
public record StudySummary(Trials.Design design, List<Policy> shown, List<PolicyMeans> means) {
    public String text() {
        PolicyMeans direct = PolicyMeans.find(means, Policies.AIRCOMP);
        TextTable table =
                new TextTable("policy", "MSE", "node mW", "relay mW", "over limit", "MSE saved", "power saved");
        for (Policy policy : shown) {
            PolicyMeans row = PolicyMeans.find(means, policy);
            table.add(
                    policy.name(),
                    figure(row.performance().mse()),
                    figure(row.performance().nodePowerMw()),
                    figure(row.performance().relayPowerMw()),
                    percent(100 * row.relayOverLimitFraction()),
                    percent(row.mseBelowPercent(direct)),
                    percent(row.nodePowerBelowPercent(direct)));
        }
        return "Means over the paper's scenario (trials " + design.count() + ", nodes " + design.nodes() + ", seed "
                + design.seed() + "):\n" + table
                + "over limit: trials in which the relay exceeded its limit. saved: MSE and node power, against aircomp.\n";
    }

    public void writeJson(Writer out) throws IOException {
        try (JsonGenerator json = AllocationJson.FACTORY.createGenerator(out)) {
            json.writeStartObject();
            json.writeNumberField("trials", design.count());
            json.writeObjectFieldStart("policies");
            for (Policy policy : shown) {
                PolicyMeans row = PolicyMeans.find(means, policy);
                json.writeObjectFieldStart(policy.name());
                AllocationJson.writePerformance(json, row.performance());
                json.writeNumberField("relay_over_limit_share", row.relayOverLimitFraction());
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.1f %%", value);
    }
}
