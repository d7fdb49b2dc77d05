package org.cohrelay.cli.output;

import java.util.Map;
import org.cohrelay.model.Performance;

/** The table of the best candidates under {@code --relay auto}. */
public final class RelayRankingText {
    private static final int MAX_ROWS = 10;

    private RelayRankingText() {}

    /** Ends in an empty line. An empty ranking gives no text. */
    public static String of(Map<String, Performance> ranking) {
        if (ranking.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable("relay", "MSE", "node mW", "relay mW");
        ranking.entrySet().stream()
                .limit(MAX_ROWS)
                .forEach(candidate -> AllocationText.addRow(table, candidate.getKey(), candidate.getValue()));
        String cut = ranking.size() > MAX_ROWS ? " (" + MAX_ROWS + " of " + ranking.size() + ")" : "";
        return "Candidate relays, best first" + cut + ":\n" + table + "\n";
    }
}
