package org.cohrelay.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cohrelay.base.Decibels;
import org.cohrelay.iq.sigmf.Inspection;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SignalLevels;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} prints, for scripts and for people. */
public record InspectionReport(IqRecording recording, Inspection inspection) {
    private static final String LEVEL_ROW = "%-7s  %10s  %10s  %10s  %s";

    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("datatype", recording.datatype().toString())
                .put("channels", recording.channels())
                .put("samples", recording.samples())
                .put("sample_rate", orNull(recording.sampleRateHz()))
                .put("duration_s", orNull(seconds()))
                .put("frequency_hz", orNull(frequencyHz()))
                .put("captures", recording.captures().size())
                .put("annotations", recording.annotations());
        putLevels(json, inspection.overall());
        json.put("checksum_matches", inspection.checksumMatches().orElse(null));
        ArrayNode channels = json.putArray("per_channel");
        inspection.channels().forEach(levels -> putLevels(channels.addObject(), levels));
        notes().forEach(json.putArray("notes")::add);
        return json;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(fact("datatype", recording.datatype().toString()));
        lines.add(fact(
                "samples",
                String.format("%,d", recording.samples())
                        + (recording.channels() > 1 ? " in each of " + recording.channels() + " channels" : "")));
        OptionalDouble rate = recording.sampleRateHz();
        lines.add(fact("sample rate", rate.isPresent() ? scaled(rate.getAsDouble(), "S/s") : "not recorded"));
        seconds().ifPresent(seconds -> lines.add(fact("duration", String.format("%.6g s", seconds))));
        frequencyHz().ifPresent(hertz -> lines.add(fact("frequency", scaled(hertz, "Hz"))));
        if (!recording.captures().isEmpty() || recording.annotations() > 0) {
            lines.add(fact("captures", String.valueOf(recording.captures().size())));
            lines.add(fact("annotations", String.valueOf(recording.annotations())));
        }
        inspection
                .checksumMatches()
                .ifPresent(same -> lines.add(fact("checksum", same ? "matches" : "DOES NOT MATCH")));
        lines.add("");
        lines.add(String.format(LEVEL_ROW, "channel", "power dBFS", "peak dBFS", "DC dBFS", "clipped"));
        for (int channel = 0; channel < recording.channels(); channel++) {
            SignalLevels levels = inspection.channels().get(channel);
            lines.add(String.format(
                    LEVEL_ROW,
                    channel,
                    shownDbfs(levels.power()),
                    shownDbfs(levels.peakPower()),
                    shownDbfs(levels.dcOffset().power()),
                    levels.clipped() == 0
                            ? "none"
                            : String.format("%,d (%.3g %%)", levels.clipped(), 100 * levels.clippedFraction())));
        }
        return lines;
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>(recording.notes());
        SignalLevels overall = inspection.overall();
        if (!inspection.checksumMatches().orElse(true)) {
            notes.add(
                    "The data file does not match core:sha512. It has been changed, cut or damaged since it was recorded.");
        }
        if (overall.unusable() > 0) {
            notes.add("Samples that are NaN or infinite are left out: " + overall.unusable()
                    + ". Check that they really are " + recording.datatype() + ".");
        }
        // With both I and Q at full scale, a sample's power is 2.
        if (overall.peakPower() > 2) {
            notes.add(
                    "Samples go beyond ±1, which is taken as full scale. They count as clipped, but may only have another scale.");
        }
        if (recording.samples() == 0) {
            notes.add("The recording holds no samples.");
        }
        return notes;
    }

    private OptionalDouble seconds() {
        return recording.sampleRateHz().stream()
                .map(rate -> recording.samples() / rate)
                .filter(Double::isFinite)
                .findFirst();
    }

    private OptionalDouble frequencyHz() {
        return recording.captures().isEmpty()
                ? OptionalDouble.empty()
                : recording.captures().get(0).frequencyHz();
    }

    private static void putLevels(ObjectNode json, SignalLevels levels) {
        json.put("power_dbfs", dbfs(levels.power()))
                .put("peak_dbfs", dbfs(levels.peakPower()))
                .put("clipped_samples", levels.clipped())
                .put("clipped_share", levels.clippedFraction())
                .put("dc_offset_dbfs", dbfs(levels.dcOffset().power()));
        json.putArray("dc_offset")
                .add(levels.dcOffset().re())
                .add(levels.dcOffset().im());
    }

    /** Null for zero power, since JSON has no negative infinity. */
    private static @Nullable Double dbfs(double power) {
        return power > 0 ? Decibels.ofPower(power) : null;
    }

    private static @Nullable Double orNull(OptionalDouble figure) {
        return figure.isPresent() ? figure.getAsDouble() : null;
    }

    private static String shownDbfs(double power) {
        return power > 0 ? String.format("%.2f", Decibels.ofPower(power)) : "none";
    }

    private static String fact(String name, String value) {
        return String.format("%-12s %s", name, value);
    }

    private static String scaled(double value, String unit) {
        int thousands = Math.abs(value) >= 1e6 ? 2 : Math.abs(value) >= 1e3 ? 1 : 0;
        String digits = BigDecimal.valueOf(value)
                .movePointLeft(3 * thousands)
                .stripTrailingZeros()
                .toPlainString();
        return digits + " " + List.of("", "k", "M").get(thousands) + unit;
    }
}
