package org.cohrelay.study.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.PaperScenario;
import org.cohrelay.study.Evaluation;
import org.cohrelay.study.PolicyMeans;
import org.cohrelay.study.Trials;
import org.cohrelay.study.report.Plot.Section;
import org.cohrelay.telemetry.report.Rounding;

/** One page that holds its own pictures and style, so that it can be mailed or opened with no network. */
final class HtmlReport {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>CohRelay study</title>
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 80rem; margin: auto; padding: 1rem; }
            p { max-width: 52rem; }
            h2 { margin-top: 2.5rem; }
            .table { overflow-x: auto; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: .3rem .8rem; border-bottom: 1px solid #ddd; text-align: right; }
            td { white-space: nowrap; }
            tr > :first-child { text-align: left; }
            .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 32rem), 1fr)); gap: 1rem; }
            img { width: 100%; }
            </style>
            <h1>CohRelay study</h1>
            """;

    /** The paper's percentages below AirComp: MSE, then node power. */
    private static final Map<Policy, List<String>> PUBLISHED =
            Map.of(Policies.COHRELAY, List.of("35.6", "-10.0"), Policies.COHRELAY_PLUS, List.of("25.0", "37.0"));

    private HtmlReport() {}

    /** {@code pictures} has each figure's PNG under its name. */
    static String of(Evaluation evaluation, List<Section> sections, Map<String, byte[]> pictures) {
        StringBuilder page = new StringBuilder(HEAD).append(element("p", method(evaluation)));
        page.append(element("h2", "Means")).append(summary(evaluation));
        for (Section section : sections) {
            page.append(element("h2", section.heading())).append(element("p", section.caption()));
            page.append("<div class=\"figures\">\n");
            for (Plot figure : section.figures()) {
                String description = figure.title() + ": " + figure.yLabel() + " against " + figure.xLabel();
                page.append("<img alt=\"" + escape(description) + "\" src=\"data:image/png;base64,")
                        .append(Base64.getEncoder().encodeToString(pictures.get(figure.name())))
                        .append("\">\n");
            }
            page.append("</div>\n");
        }
        return page.append("</html>\n").toString();
    }

    private static String method(Evaluation evaluation) {
        Trials.Design design = evaluation.trials().design();
        PolicySettings settings = evaluation.settings();
        return "The evaluation of Tang, Yin, Zhang and Obana, “Reliable Over-the-Air Computation by"
                + " Amplify-and-Forward Based Relay” (arXiv 2010.12146), computed from the model with perfect channel"
                + " knowledge. Deployments: " + design.count() + ", from seed " + design.seed() + ". Nodes: "
                + design.nodes() + ". Noise " + setting(design.noiseDbm()) + " dBm, relay share "
                + setting(settings.share()) + ", γ = " + setting(settings.gamma()) + ", θ = "
                + setting(settings.theta())
                + ". Each node may send " + setting(settings.maxPowerMw()) + " mW and the relay "
                + setting(settings.relayMaxPowerMw()) + " mW, a limit that the paper's policies "
                + (settings.enforceRelayLimit() ? "were made to keep" : "do not keep")
                + ". Optimal's mean node power budget is "
                + (settings.nodePowerBudgetMw().isPresent()
                        ? setting(settings.nodePowerBudgetMw().getAsDouble()) + " mW."
                        : "what cohrelay+ uses in the same deployment.");
    }

    private static String summary(Evaluation evaluation) {
        Trials.Design design = evaluation.trials().design();
        boolean asPublished = evaluation.settings().equals(PolicySettings.defaults())
                && design.nodes() == PaperScenario.NODES
                && design.noiseDbm() == PaperScenario.NOISE_DBM;
        List<PolicyMeans> all = evaluation.means();
        PolicyMeans direct = PolicyMeans.find(all, Policies.AIRCOMP);
        StringBuilder table = new StringBuilder("<div class=\"table\"><table>\n");
        table.append(row(
                "th",
                "Policy",
                "MSE",
                "Node power (mW)",
                "Relay power (mW)",
                "Relay over its limit",
                "MSE below aircomp",
                "Node power below aircomp"));
        for (PolicyMeans means : all) {
            List<String> published = asPublished ? PUBLISHED.get(means.policy()) : null;
            table.append(row(
                    "td",
                    means.policy().name(),
                    figure(means.performance().mse()),
                    figure(means.performance().nodePowerMw()),
                    figure(means.performance().relayPowerMw()),
                    percent(100 * means.relayOverLimitFraction()),
                    percent(means.mseBelowPercent(direct))
                            + (published == null ? "" : " (paper: " + published.get(0) + ")"),
                    percent(means.nodePowerBelowPercent(direct))
                            + (published == null ? "" : " (paper: " + published.get(1) + ")")));
        }
        return table.append("</table></div>\n").toString();
    }

    private static String row(String tag, String... cells) {
        return Stream.of(cells).map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    private static String setting(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    private static String figure(double value) {
        return Rounding.of(value, 4);
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.1f %%", value);
    }
}
