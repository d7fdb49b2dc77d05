package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cohrelay.base.Text;

/**
 * One way in which a replay differs from its recording.
 *
 * @param description what differs, as a clause with no full stop
 * @param roundingOnly the difference is within floating-point rounding, as between two processors' sine functions
 */
public record ReplayMismatch(String description, boolean roundingOnly) {
    /**
     * Relative. Samples and factors are floats, and a last-bit difference in them grows to about this in the results.
     */
    private static final double TOLERANCE = 1e-5;

    /** Returns the largest difference between two JSON trees, or empty if they are equal. */
    static Optional<ReplayMismatch> between(String subject, JsonNode recorded, JsonNode replayed) {
        return largest("", recorded, replayed, 0)
                .map(found -> new ReplayMismatch(
                        subject + found.path() + " is " + describe(found.replayed()) + ", recorded as "
                                + describe(found.recorded()),
                        found.size() <= TOLERANCE));
    }

    /** {@code size} is the relative difference, or infinite if the values are not both numbers. */
    private record Difference(String path, JsonNode recorded, JsonNode replayed, double size) {}

    /**
     * {@code scale} is the minimum denominator of a relative difference, so that a list's numbers have a common one.
     */
    private static Optional<Difference> largest(String path, JsonNode recorded, JsonNode replayed, double scale) {
        List<Difference> found = new ArrayList<>();
        if (recorded.isObject() && replayed.isObject()) {
            Set<String> keys = new LinkedHashSet<>();
            recorded.fieldNames().forEachRemaining(keys::add);
            replayed.fieldNames().forEachRemaining(keys::add);
            for (String key : keys) {
                // Timing advances lie near zero, so compare them as a fraction of a sample and not relative to their
                // size.
                largest(path + " " + key, recorded.path(key), replayed.path(key), key.equals("advance") ? 100 : 0)
                        .ifPresent(found::add);
            }
        } else if (recorded.isArray() && replayed.isArray() && recorded.size() == replayed.size()) {
            double max = 0;
            for (JsonNode element : recorded) {
                max = Math.max(max, Math.abs(element.doubleValue()));
            }
            for (int i = 0; i < replayed.size(); i++) {
                largest(path + "[" + i + "]", recorded.get(i), replayed.get(i), max)
                        .ifPresent(found::add);
            }
        } else if (recorded.isNumber() && replayed.isNumber()) {
            double gap = Math.abs(recorded.doubleValue() - replayed.doubleValue());
            if (gap > 0) {
                double size = Math.max(Math.abs(recorded.doubleValue()), Math.abs(replayed.doubleValue()));
                found.add(new Difference(path, recorded, replayed, gap / Math.max(scale, size)));
            }
        } else if (!recorded.equals(replayed)) {
            found.add(new Difference(path, recorded, replayed, Double.POSITIVE_INFINITY));
        }
        return found.stream().max(Comparator.comparingDouble(Difference::size));
    }

    private static String describe(JsonNode value) {
        if (value.isMissingNode()) {
            return "absent";
        }
        if (value.isArray()) {
            return "a list of " + value.size();
        }
        return value.isObject() ? "present" : value.isTextual() ? Text.quoted(value.asText()) : value.asText();
    }
}
