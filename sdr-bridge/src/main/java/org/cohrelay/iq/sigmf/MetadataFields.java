package org.cohrelay.iq.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;

/** One JSON object of a metadata file. It takes numbers that were written as text, and notes that they were. */
record MetadataFields(Path file, JsonNode object, Set<String> notes) {
    boolean has(String key) {
        return object.hasNonNull(key);
    }

    Optional<String> text(String key) {
        return has(key) ? Optional.of(object.get(key).asText()) : Optional.empty();
    }

    /** A whole number, zero or more. */
    long count(String key, long otherwise) {
        if (!has(key)) {
            return otherwise;
        }
        try {
            long count = decimal(key).longValueExact();
            if (count >= 0) {
                return count;
            }
        } catch (ArithmeticException | NumberFormatException notWhole) {
            throw invalid(key, "Write a whole number");
        }
        throw invalid(key, "Write a number that is not negative");
    }

    /** A number that is not needed to read the samples. An invalid one is noted and ignored. */
    OptionalDouble optionalNumber(String key) {
        if (!has(key)) {
            return OptionalDouble.empty();
        }
        double value;
        try {
            value = decimal(key).doubleValue();
        } catch (NumberFormatException notANumber) {
            value = Double.NaN;
        }
        if (Double.isFinite(value)) {
            return OptionalDouble.of(value);
        }
        notes.add(key + " is not a number, and is ignored.");
        return OptionalDouble.empty();
    }

    BadInputException invalid(String key, String remedy) {
        return BadInputException.inFile(
                file, key + " is " + Text.quoted(text(key).orElse("")), remedy);
    }

    private BigDecimal decimal(String key) {
        BigDecimal parsed = new BigDecimal(object.get(key).asText().strip());
        if (!object.get(key).isNumber()) {
            notes.add(key + " is written as text, not as a number.");
        }
        return parsed;
    }
}
