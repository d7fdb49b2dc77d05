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

/** Numbers that come back bit for bit, and reading that takes no missing or mistyped field for a default. */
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

    /** With a float's few digits, unless reading those as a double first would round them to another float. */
    static JsonNode of(float value) {
        double brief = Double.parseDouble(Float.toString(value));
        return of((float) brief == value ? brief : (double) value);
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

    static double real(JsonNode value) {
        require(value.isNumber() || NOT_FINITE.contains(value.asText()), value, "a number");
        return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.asText());
    }

    static double real(JsonNode parent, String key) {
        return real(field(parent, key));
    }

    static float single(JsonNode parent, String key) {
        return (float) real(parent, key);
    }

    static long whole(JsonNode value) {
        require(value.isIntegralNumber() && value.canConvertToLong(), value, "a whole number");
        return value.longValue();
    }

    static int integer(JsonNode value) {
        require(value.isIntegralNumber() && value.canConvertToInt(), value, "a whole number of 32 bits");
        return value.intValue();
    }

    static int integer(JsonNode parent, String key) {
        return integer(field(parent, key));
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

    /** The constant that {@code spelling} writes as this word. */
    static <E> E word(JsonNode value, E[] constants, Function<E, String> spelling) {
        String word = text(value);
        return Arrays.stream(constants)
                .filter(constant -> spelling.apply(constant).equals(word))
                .findFirst()
                .orElseThrow(() -> unknown(word));
    }

    static IllegalArgumentException unknown(String word) {
        return new IllegalArgumentException(Text.quoted(word) + " is not a word of this format");
    }

    private static void require(boolean holds, JsonNode value, String kind) {
        if (!holds) {
            throw new IllegalArgumentException(Text.quoted(value.toString()) + " is not " + kind);
        }
    }
}
