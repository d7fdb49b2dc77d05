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
 * @param slight it is no more than rounding, as between two processors' sines
 */
public record ReplayMismatch(String clause, boolean slight) {
    /** Samples and factors are floats, and one bit of difference there grows to about this in the figures. */
    private static final double ROUNDING = 1e-5;

    /** The largest of the differences between two trees, if they have any. */
    static Optional<ReplayMismatch> between(String subject, JsonNode recorded, JsonNode now) {
        return largest("", recorded, now, 0)
                .map(found -> new ReplayMismatch(
                        subject + found.path() + " is " + shown(found.now()) + ", recorded as "
                                + shown(found.recorded()),
                        found.size() <= ROUNDING));
    }

    /** {@code size}: relative, and infinite for what is not a number. */
    private record Difference(String path, JsonNode recorded, JsonNode now, double size) {}

    /** {@code scale}: numbers are measured against at least this, so that those of one list share a measure. */
    private static Optional<Difference> largest(String path, JsonNode recorded, JsonNode now, double scale) {
        List<Difference> found = new ArrayList<>();
        if (recorded.isObject() && now.isObject()) {
            Set<String> keys = new LinkedHashSet<>();
            recorded.fieldNames().forEachRemaining(keys::add);
            now.fieldNames().forEachRemaining(keys::add);
            for (String key : keys) {
                // Advances lie near zero, where only their share of a sample means anything.
                largest(path + " " + key, recorded.path(key), now.path(key), key.equals("advance") ? 100 : 0)
                        .ifPresent(found::add);
            }
        } else if (recorded.isArray() && now.isArray() && recorded.size() == now.size()) {
            double most = 0;
            for (JsonNode element : recorded) {
                most = Math.max(most, Math.abs(element.doubleValue()));
            }
            for (int i = 0; i < now.size(); i++) {
                largest(path + "[" + i + "]", recorded.get(i), now.get(i), most).ifPresent(found::add);
            }
        } else if (recorded.isNumber() && now.isNumber()) {
            double gap = Math.abs(recorded.doubleValue() - now.doubleValue());
            if (gap > 0) {
                double size = Math.max(Math.abs(recorded.doubleValue()), Math.abs(now.doubleValue()));
                found.add(new Difference(path, recorded, now, gap / Math.max(scale, size)));
            }
        } else if (!recorded.equals(now)) {
            found.add(new Difference(path, recorded, now, Double.POSITIVE_INFINITY));
        }
        return found.stream().max(Comparator.comparingDouble(Difference::size));
    }

    private static String shown(JsonNode value) {
        if (value.isMissingNode()) {
            return "absent";
        }
        if (value.isArray()) {
            return "a list of " + value.size();
        }
        return value.isObject() ? "present" : value.isTextual() ? Text.quoted(value.asText()) : value.asText();
    }
}
