package org.cohrelay.control;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cohrelay.base.Text;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.StationReport;
import org.jspecify.annotations.Nullable;

/** Collects one round's notes, and turns the faults that stations report into their causes and remedies. */
final class RoundNotes {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<HopReport.Outcome, Set<String>> faults = new EnumMap<>(HopReport.Outcome.class);

    void note(String sentence) {
        notes.add(sentence);
    }

    boolean hasFaults() {
        return !faults.isEmpty();
    }

    void review(Map<String, StationReport> reports) {
        // A station's first lock is often late, since it does not yet know when the beacon ends.
        faults.remove(HopReport.Outcome.LATE);
        reports.forEach((id, report) -> {
            for (Hop hop : Hop.values()) {
                if (remedy(report.on(hop).outcome()) != null) {
                    faults.computeIfAbsent(report.on(hop).outcome(), outcome -> new TreeSet<>())
                            .add(id);
                }
            }
        });
    }

    /** Whatever else seemed wrong in the round only followed from this. */
    void blameInhibit() {
        notes.clear();
        faults.clear();
        note("Transmission is inhibited. Release the inhibit switch, or check its wire.");
    }

    /** The notes since the last call. */
    List<String> drain() {
        faults.forEach((outcome, ids) -> notes.add(Text.listed(List.copyOf(ids)) + ": " + remedy(outcome)));
        List<String> drained = List.copyOf(notes);
        notes.clear();
        faults.clear();
        return drained;
    }

    private static @Nullable String remedy(HopReport.Outcome outcome) {
        return switch (outcome) {
            case MIRRORED ->
                "the beacon arrives mirrored, so I and Q are swapped here or at the beacon's sender. Swap them back at that radio.";
            case LATE ->
                "the time to transmit passed before the burst was ready. If this recurs, the turnaround is too short: raise --turnaround-ms, or leave it out to have it chosen.";
            case FAULT ->
                "the radio dropped samples or timed out. If this recurs, check its USB link and the processor's load.";
            case SKIPPED, MISSED, HEARD, SENT -> null;
        };
    }
}
