package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cohrelay.base.Text;

/**
 * JSON helpers for the journal. Numbers read back bit for bit, and a missing or mistyped field throws {@link
 * IllegalArgumentException} where Jackson would return a default.
 */
final class JournalJson {
    static final ObjectMapper MAPPER = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private JournalJson() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    static JsonNode of(double value) {
        return Double.isFinite(value)
                ? MAPPER.getNodeFactory().numberNode(value)
                : MAPPER.getNodeFactory().textNode(Double.toString(value));
    }

    /** Writes a float's short decimal form, unless reading that through a double would round to another float. */
    static JsonNode of(float value) {
        double shortest = Double.parseDouble(Float.toString(value));
        return of((float) shortest == value ? shortest : (double) value);
    }

    static ArrayNode texts(List<String> texts) {
        ArrayNode array = array();
        texts.forEach(array::add);
        return array;
    }

    static ArrayNode integers(List<? extends Number> numbers) {
        ArrayNode array = array();
        numbers.forEach(number -> array.add(number.longValue()));
        return array;
    }

    static JsonNode field(JsonNode parent, String key) {
        JsonNode value = parent.get(key);
        if (value == null) {
            throw new IllegalArgumentException(Text.quoted(key) + " is missing");
        }
        return value;
    }

    static double readDouble(JsonNode value) {
        require(value.isNumber() || NOT_FINITE.contains(value.asText()), value, "a number");
        return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.asText());
    }

    static double readDouble(JsonNode parent, String key) {
        return readDouble(field(parent, key));
    }

    static float readFloat(JsonNode parent, String key) {
        return (float) readDouble(parent, key);
    }

    static long readLong(JsonNode value) {
        require(value.isIntegralNumber() && value.canConvertToLong(), value, "a whole number");
        return value.longValue();
    }

    static int readInt(JsonNode value) {
        require(value.isIntegralNumber() && value.canConvertToInt(), value, "a whole number of 32 bits");
        return value.intValue();
    }

    static int readInt(JsonNode parent, String key) {
        return readInt(field(parent, key));
    }

    static String text(JsonNode value) {
        require(value.isTextual(), value, "text");
        return value.textValue();
    }

    static String text(JsonNode parent, String key) {
        return text(field(parent, key));
    }

    /** A flag is written only when it is true. */
    static void putFlag(ObjectNode parent, String key, boolean value) {
        if (value) {
            parent.put(key, true);
        }
    }

    static boolean flag(JsonNode parent, String key) {
        JsonNode value = parent.path(key);
        require(value.isBoolean() || value.isMissingNode(), value, "true or false");
        return value.booleanValue();
    }

    static <T> List<T> list(JsonNode parent, String key, Function<JsonNode, T> reader) {
        JsonNode array = field(parent, key);
        require(array.isArray(), array, "a list");
        List<T> list = new ArrayList<>();
        array.forEach(element -> list.add(reader.apply(element)));
        return list;
    }

    static <T> Map<String, T> map(JsonNode parent, String key, Function<JsonNode, T> reader) {
        JsonNode object = field(parent, key);
        require(object.isObject(), object, "an object");
        Map<String, T> map = new LinkedHashMap<>();
        object.properties().forEach(entry -> map.put(entry.getKey(), reader.apply(entry.getValue())));
        return map;
    }

    static <T> ObjectNode object(Map<String, T> map, Function<T, JsonNode> writer) {
        ObjectNode object = object();
        map.forEach((key, value) -> object.set(key, writer.apply(value)));
        return object;
    }

    /** Returns the constant whose name in the format, by {@code nameOf}, is {@code value}. */
    static <E> E readEnum(JsonNode value, E[] constants, Function<E, String> nameOf) {
        String name = text(value);
        return Arrays.stream(constants)
                .filter(constant -> nameOf.apply(constant).equals(name))
                .findFirst()
                .orElseThrow(() -> unknown(name));
    }

    static IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException(Text.quoted(name) + " is not a known value in this format");
    }

    private static void require(boolean condition, JsonNode value, String kind) {
        if (!condition) {
            throw new IllegalArgumentException(Text.quoted(value.toString()) + " is not " + kind);
        }
    }
}
