package org.cohrelay.study.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.cohrelay.model.Performance;
import org.cohrelay.scenario.Position;
import org.cohrelay.study.ExampleTrial;
import org.cohrelay.study.ExampleTrial.MetricTerms;
import org.cohrelay.study.PolicyMeans;
import org.cohrelay.study.Sweep;
import org.cohrelay.study.TrialOutcomes;

/** The numbers behind the figures, as CSV at full precision. */
final class Tables {
    private static final String FIGURES = "mse,node_power_mw,relay_power_mw";
    private static final String MEANS = "policy," + FIGURES + ",relay_over_limit_share";

    private Tables() {}

    static void summary(List<PolicyMeans> all, Writer out) throws IOException {
        row(out, MEANS);
        for (PolicyMeans means : all) {
            row(out, cells(means));
        }
    }

    static void trials(List<TrialOutcomes> all, Writer out) throws IOException {
        row(out, "trial", "policy", FIGURES);
        for (int trial = 0; trial < all.get(0).trials(); trial++) {
            for (TrialOutcomes outcomes : all) {
                row(out, trial + 1, outcomes.policy().name(), cells(outcomes.get(trial)));
            }
        }
    }

    static void sweep(String setting, Sweep sweep, Writer out) throws IOException {
        row(out, setting, MEANS);
        for (Sweep.Step step : sweep.steps()) {
            for (PolicyMeans means : step.means()) {
                row(out, step.value(), cells(means));
            }
        }
    }

    static void scenario(ExampleTrial example, Writer out) throws IOException {
        row(out, "id,x_m,y_m,group,optimal_relay_power_share");
        row(out, "sink", cells(example.deployment().sink()), "", "");
        row(out, "relay", cells(example.deployment().relay()), "", "");
        for (int node = 0; node < example.deployment().nodeCount(); node++) {
            Position position = example.deployment().nodes().get(node).position();
            String group = example.isRelayed(node) ? "relayed" : "direct";
            row(out, "n" + (node + 1), cells(position), group, example.optimalRelayFraction(node));
        }
    }

    static void metric(ExampleTrial example, Writer out) throws IOException {
        row(out, "a_d2,signal_mse,noise_mse,relayed_power_mw,direct_power_mw,metric");
        for (MetricTerms at : example.circle()) {
            row(out, at.sinkScale(), at.signalMse(), at.noiseMse(), at.relayedMw(), at.directMw(), at.metric());
        }
    }

    private static String cells(PolicyMeans means) {
        return means.policy().name() + "," + cells(means.performance()) + "," + means.relayOverLimitFraction();
    }

    private static String cells(Performance performance) {
        return performance.mse() + "," + performance.nodePowerMw() + "," + performance.relayPowerMw();
    }

    private static String cells(Position position) {
        return position.x() + "," + position.y();
    }

    private static void row(Writer out, Object... cells) throws IOException {
        for (int i = 0; i < cells.length; i++) {
            out.append(String.valueOf(cells[i])).append(i + 1 < cells.length ? ',' : '\n');
        }
    }
}
