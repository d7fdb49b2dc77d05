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
            throw refusal(key, "Write a whole number");
        }
        throw refusal(key, "Write a number that is not negative");
    }

    /** For a figure that the samples can be read without: one that makes no sense is noted and left out. */
    OptionalDouble figure(String key) {
        if (!has(key)) {
            return OptionalDouble.empty();
        }
        double figure;
        try {
            figure = decimal(key).doubleValue();
        } catch (NumberFormatException notANumber) {
            figure = Double.NaN;
        }
        if (Double.isFinite(figure)) {
            return OptionalDouble.of(figure);
        }
        notes.add(key + " is not a number, and is ignored.");
        return OptionalDouble.empty();
    }

    BadInputException refusal(String key, String remedy) {
        return BadInputException.inFile(
                file, key + " is " + Text.quoted(text(key).orElse("")), remedy);
    }

    private BigDecimal decimal(String key) {
        BigDecimal number = new BigDecimal(object.get(key).asText().strip());
        if (!object.get(key).isNumber()) {
            notes.add(key + " is written as text, not as a number.");
        }
        return number;
    }
}
