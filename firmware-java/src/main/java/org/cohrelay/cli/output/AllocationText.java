package org.cohrelay.cli.output;

import static org.cohrelay.cli.output.TextTable.figure;

import java.math.BigDecimal;
import java.util.List;
import org.cohrelay.base.Text;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policies;
import org.cohrelay.runtime.SurveyAllocation;

/** The output of {@code allocate} for people. The summary comes last, where a long table leaves it on the screen. */
public final class AllocationText {
    private AllocationText() {}

    public static String of(SurveyAllocation survey) {
        return nodes(survey) + "\n" + RelayRankingText.of(survey.relayRanking()) + summary(survey) + warnings(survey);
    }

    private static TextTable nodes(SurveyAllocation survey) {

        Allocation allocation = survey.result().allocation();
        TextTable table = new TextTable("node", "to sink dB", "to relay dB", "slot 1 mW", "slot 2 mW", "weight in sum");
        for (int node = 0; node < allocation.nodeCount(); node++) {
            table.add(
                    survey.nodeIds().get(node),
                    gain(survey.gainToSinkDb(node)),
                    gain(survey.gainToRelayDb(node)),
                    power(allocation.slot1(node).power()),
                    power(allocation.slot2(node).power()),
                    fixed(Model.coefficient(survey.channels(), allocation, node).re(), 3));
        }
        return table;
    }

    private static String summary(SurveyAllocation survey) {

        Channels channels = survey.channels();
        Allocation allocation = survey.result().allocation();
        TextTable table = new TextTable("policy", "MSE", "mean node mW", "relay mW");
        addRow(table, survey.policy().name(), survey.performance());
        if (!survey.policy().equals(Policies.AIRCOMP)) {
            Allocation direct =
                    Policies.AIRCOMP.allocate(channels, survey.policySettings()).allocation();
            addRow(table, "aircomp, to compare", Model.evaluate(channels, direct));
        }
        StringBuilder text = new StringBuilder()
                .append(channels.nodeCount() + (channels.nodeCount() == 1 ? " node" : " nodes"))
                .append(", sink " + Text.quoted(survey.sink()) + ", relay " + Text.quoted(survey.relay()))
                .append(": |a_d1| = " + figure(allocation.sinkSlot1().magnitude()))
                .append(", |a_d2| = " + figure(allocation.sinkSlot2().magnitude()))
                .append(", |relay gain| = " + figure(allocation.relayGain().magnitude()) + "\n")
                .append(table);
        survey.result()
                .mseLowerBound()
                .ifPresent(bound ->
                        text.append("Dual bound: with a_d1 = 0, no allocation within these limits has an MSE below "
                                + figure(bound) + ".\n"));
        return text.toString();
    }

    public static void addRow(TextTable table, String name, Performance performance) {
        table.add(
                name, figure(performance.mse()), figure(performance.nodePowerMw()), figure(performance.relayPowerMw()));
    }

    private static String warnings(SurveyAllocation survey) {
        StringBuilder text = new StringBuilder();
        if (survey.relayOverLimit()) {
            text.append("The relay is over its limit of "
                    + figure(survey.policySettings().relayMaxPowerMw())
                    + " mW. Add --enforce-relay-limit to keep it within.\n");
        }
        if (survey.channels().relayToSink().isZero()) {
            text.append("The relay has no link to the sink, so it carries nothing.\n");
        }
        List<String> unreachable = survey.unreachable();
        if (!unreachable.isEmpty()) {
            text.append("Unreachable, each adding 1 to the MSE: " + Text.listed(unreachable) + ".\n");
        }
        List<String> silent = survey.leftSilent();
        if (!silent.isEmpty()) {
            text.append("Reachable but left silent by these settings, each adding 1 to the MSE: " + Text.listed(silent)
                    + ".\n");
        }
        return text.toString();
    }

    private static String gain(double decibels) {
        return decibels > Double.NEGATIVE_INFINITY ? fixed(Math.max(decibels, -9999), 1) : "-";
    }

    private static String power(double milliwatts) {
        return milliwatts == 0 ? "-" : figure(milliwatts);
    }

    /** Formats with fixed decimals. It is several times as fast as a format string, which matters with 100,000 rows. */
    private static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }
}
