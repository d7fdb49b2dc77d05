package org.cohrelay.cli.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cohrelay.base.Text;

/**
 * Remembers which options came from a configuration file. An error names an option, a value or a path in the same words
 * wherever it came from, and this class finds the line of the file to put in front.
 */
public final class SettingOrigins {
    private static final Pattern LINE_NUMBER = Pattern.compile(", line \\d+: ");
    private static final Pattern OPTION = Pattern.compile("(?<=--)[a-z][a-z-]*|\\b[a-z]+(-[a-z]+)+");

    private final Map<Setting, List<String>> values = new LinkedHashMap<>();

    public void add(Setting setting, List<String> settingValues) {
        values.put(setting, settingValues);
    }

    public Optional<Setting> ofKey(String key) {
        return values.keySet().stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst();
    }

    /** Prefixes an error message with the file and line of the key that it is about, if there is one. */
    public String locate(String message) {
        if (LINE_NUMBER.matcher(message).find()) {
            return message;
        }
        String fromFirstQuote = message.substring(Math.max(0, message.indexOf('"')));
        return OPTION.matcher(message)
                .results()
                .flatMap(name -> ofKey(name.group()).stream())
                .findFirst()
                .or(() -> ofValue(value -> fromFirstQuote.startsWith(Text.quoted(value))))
                .or(() -> ofValue(path -> message.startsWith(path + ": ")))
                .map(setting -> setting.file() + ", line " + setting.line() + ": " + message)
                .orElse(message);
    }

    private Optional<Setting> ofValue(Predicate<String> isNamed) {
        return values.entrySet().stream()
                .filter(entry -> entry.getValue().stream()
                        .flatMap(SettingOrigins::withParts)
                        .anyMatch(isNamed))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The value and its comma-separated parts, since a list may be written as one string. */
    private static Stream<String> withParts(String value) {
        return Stream.concat(Stream.of(value), Stream.of(value.split(",", -1)).map(String::strip));
    }
}
