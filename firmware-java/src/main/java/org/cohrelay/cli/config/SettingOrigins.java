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
 * The keys of a configuration file that a command was given. A command refuses a value in the same words wherever it
 * came from, naming the option, the value or the file, and this adds the line to mend.
 */
public final class SettingOrigins {
    private static final Pattern HAS_A_LINE = Pattern.compile(", line \\d+: ");
    private static final Pattern OPTION = Pattern.compile("(?<=--)[a-z][a-z-]*|\\b[a-z]+(-[a-z]+)+");

    private final Map<Setting, List<String>> values = new LinkedHashMap<>();

    public void add(Setting setting, List<String> itsValues) {
        values.put(setting, itsValues);
    }

    public Optional<Setting> ofKey(String key) {
        return values.keySet().stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst();
    }

    /** The refusal, behind the file and line of the key that it is about, if there is one. */
    public String locate(String refusal) {
        if (HAS_A_LINE.matcher(refusal).find()) {
            return refusal;
        }
        String fromFirstQuote = refusal.substring(Math.max(0, refusal.indexOf('"')));
        return OPTION.matcher(refusal)
                .results()
                .flatMap(name -> ofKey(name.group()).stream())
                .findFirst()
                .or(() -> ofValue(value -> fromFirstQuote.startsWith(Text.quoted(value))))
                .or(() -> ofValue(path -> refusal.startsWith(path + ": ")))
                .map(setting -> setting.file() + ", line " + setting.line() + ": " + refusal)
                .orElse(refusal);
    }

    private Optional<Setting> ofValue(Predicate<String> isNamed) {
        return values.entrySet().stream()
                .filter(entry -> entry.getValue().stream()
                        .flatMap(SettingOrigins::withParts)
                        .anyMatch(isNamed))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A list may be written as one text with commas. */
    private static Stream<String> withParts(String value) {
        return Stream.concat(Stream.of(value), Stream.of(value.split(",", -1)).map(String::strip));
    }
}
