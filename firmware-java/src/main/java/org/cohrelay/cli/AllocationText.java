package org.cohrelay.cli;

import static org.cohrelay.cli.TextTable.figure;

import java.math.BigDecimal;
import java.util.List;
import org.cohrelay.base.Text;
import org.cohrelay.io.input.Link;
import org.cohrelay.io.input.LinkView;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policies;

/** The output of {@code allocate} for people. The summary comes last, where a long table leaves it on the screen. */
final class AllocationText {
    private AllocationText() {}

    static String of(SurveyAllocation plan) {
        return nodes(plan) + "\n" + plan.choice().describe() + summary(plan) + warnings(plan);
    }

    private static TextTable nodes(SurveyAllocation plan) {
        LinkView view = plan.choice().view();
        Allocation allocation = plan.result().allocation();
        TextTable table = new TextTable("node", "to sink dB", "to relay dB", "slot 1 mW", "slot 2 mW", "weight in sum");
        for (int node = 0; node < allocation.nodeCount(); node++) {
            table.add(
                    view.nodeIds().get(node),
                    gain(view.toSink().get(node)),
                    gain(view.toRelay().get(node)),
                    power(allocation.slot1(node).power()),
                    power(allocation.slot2(node).power()),
                    fixed(Model.coefficient(plan.channels(), allocation, node).re(), 3));
        }
        return table;
    }

    private static String summary(SurveyAllocation plan) {
        LinkView view = plan.choice().view();
        Channels channels = plan.channels();
        Allocation allocation = plan.result().allocation();
        TextTable table = new TextTable("policy", "MSE", "mean node mW", "relay mW");
        addRow(table, plan.policy().name(), plan.performance());
        if (!plan.policy().equals(Policies.AIRCOMP)) {
            Allocation direct =
                    Policies.AIRCOMP.allocate(channels, plan.settings()).allocation();
            addRow(table, "aircomp, to compare", Model.evaluate(channels, direct));
        }
        StringBuilder text = new StringBuilder()
                .append(channels.nodeCount() + (channels.nodeCount() == 1 ? " node" : " nodes"))
                .append(", sink " + Text.quoted(view.sink()) + ", relay " + Text.quoted(view.relay()))
                .append(": |a_d1| = " + figure(allocation.sinkSlot1().magnitude()))
                .append(", |a_d2| = " + figure(allocation.sinkSlot2().magnitude()))
                .append(", |relay gain| = " + figure(allocation.relayGain().magnitude()) + "\n")
                .append(table);
        plan.result()
                .mseLowerBound()
                .ifPresent(bound ->
                        text.append("Dual bound: with a_d1 = 0, no allocation within these limits has an MSE below "
                                + figure(bound) + ".\n"));
        return text.toString();
    }

    private static void addRow(TextTable table, String name, Performance performance) {
        table.add(
                name, figure(performance.mse()), figure(performance.nodePowerMw()), figure(performance.relayPowerMw()));
    }

    private static String warnings(SurveyAllocation plan) {
        StringBuilder text = new StringBuilder();
        if (plan.relayOverLimit()) {
            text.append(
                    "The relay is over its limit of " + figure(plan.settings().relayMaxPowerMw())
                            + " mW. Add --enforce-relay-limit to keep it within.\n");
        }
        if (plan.channels().relayToSink().isZero()) {
            text.append("The relay has no link to the sink, so it carries nothing.\n");
        }
        List<String> unreachable = plan.unreachable();
        if (!unreachable.isEmpty()) {
            text.append("Unreachable, each adding 1 to the MSE: " + Text.listed(unreachable) + ".\n");
        }
        List<String> silent = plan.leftSilent();
        if (!silent.isEmpty()) {
            text.append("Reachable but left silent by these settings, each adding 1 to the MSE: " + Text.listed(silent)
                    + ".\n");
        }
        return text.toString();
    }

    private static String gain(Link link) {
        return link.hasGain() ? fixed(Math.max(link.gainDb(), -9999), 1) : "-";
    }

    private static String power(double milliwatts) {
        return milliwatts == 0 ? "-" : figure(milliwatts);
    }

    /** Several times as fast as a format string, which shows with 100,000 rows. */
    private static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }
}
