package org.cohrelay.telemetry.report;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import org.cohrelay.base.Text;

/** Prints a line for each round: JSON, or text with a summary at the end. A recurring note is printed once. */
public final class RoundPrinter implements RoundListener {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private final RunSummary summary = new RunSummary();
    private final Map<String, Long> lastSeen = new HashMap<>();
    private boolean printed;

    /** A note that recurs within this many rounds is not printed again. */
    private static final int QUIET_ROUNDS = 100;

    public RoundPrinter(PrintWriter out, PrintWriter err, boolean json) {
        this.out = out;
        this.err = err;
        this.json = json;
    }

    @Override
    public void onRound(RoundReport report) {
        long round = report.result().round();
        lastSeen.values().removeIf(seen -> round - seen > QUIET_ROUNDS);
        for (String note : report.result().notes()) {
            if (lastSeen.put(note, round) == null) {
                err.println("note: " + Text.printable(note));
            }
        }
        out.println(json ? JsonText.of(RoundJson.of(report)) : RoundText.of(report));
        summary.add(report);
        printed = true;
    }

    @Override
    public void close() {
        if (!json && printed) {
            out.println();
            summary.lines().forEach(out::println);
        }
    }
}
