package org.cohrelay.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.cohrelay.base.Text;
import org.cohrelay.doctor.Finding;

/** What {@code doctor} prints. */
public final class FindingsReport {
    private static final int WIDTH = 100;

    private FindingsReport() {}

    public static String json(List<Finding> findings) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("ok", count(findings, Finding.Outcome.FAILED) == 0);
        ArrayNode checks = json.putArray("checks");
        findings.forEach(finding -> checks.addObject()
                .put("check", finding.check())
                .put("status", finding.outcome().label())
                .put("message", finding.message()));
        return json.toString();
    }

    public static String text(List<Finding> findings) {
        StringBuilder text = new StringBuilder();
        for (Finding finding : findings) {
            String outcome = finding.isFailure() ? "FAILED" : finding.outcome().label();
            StringBuilder line = new StringBuilder(String.format("%-8s %-14s", outcome, finding.check()));
            int margin = line.length();
            // Lines break only between sentences, so that a command in a remedy can be copied whole.
            for (String sentence : Text.printable(finding.message()).split("(?<=\\.) (?=[A-Z])", -1)) {
                if (line.length() > margin && line.length() + sentence.length() >= WIDTH) {
                    text.append(line).append('\n');
                    line = new StringBuilder(" ".repeat(margin));
                }
                line.append(' ').append(sentence);
            }
            text.append(line).append('\n');
        }
        long warnings = count(findings, Finding.Outcome.WARNING);
        return text + "\n" + count(findings, Finding.Outcome.FAILED) + " failed, " + warnings
                + (warnings == 1 ? " warning." : " warnings.");
    }

    private static long count(List<Finding> findings, Finding.Outcome outcome) {
        return findings.stream().filter(finding -> finding.outcome() == outcome).count();
    }
}
