package org.cohrelay.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.cohrelay.testing.Needs;

/** The names in one of this build's interfaces, one a line, to compare with each release's. It holds no figures. */
final class Inventory {
    private final Set<String> lines = new TreeSet<>();

    void add(String line) {
        lines.add(line);
    }

    /** Adds each key's path and type, such as {@code allocate .nodes[].id string}. A null has no type. */
    void addJson(String source, JsonNode json) {
        addChildren(source + " ", json);
    }

    /** Also writes this build's list to {@code target/compatibility}, to become the next release's fixture. */
    void assertCoversEveryRelease(String fixture) throws IOException {
        Path folder = Files.createDirectories(Needs.projectRoot().resolve("hil-tests/target/compatibility"));
        Files.write(folder.resolve(fixture), lines);
        for (Release release : Release.ALL) {
            List<String> released = release.lines(fixture);
            assertThat(released).as("%s of %s", fixture, release).isNotEmpty();
            List<String> gone = released.stream().filter(line -> !has(line)).toList();
            assertThat(gone)
                    .withFailMessage("Gone since %s (%s):%n  %s", release, fixture, String.join("\n  ", gone))
                    .isEmpty();
        }
    }

    /** A line may grow by further words, as when a key that was null gains a type. */
    private boolean has(String released) {
        return lines.stream().anyMatch(line -> (line + " ").startsWith(released + " "));
    }

    private void addChildren(String path, JsonNode json) {
        if (json.isArray()) {
            json.forEach(element -> addValue(path + "[]", element));
        } else {
            json.properties().forEach(field -> addValue(path + "." + field.getKey(), field.getValue()));
        }
    }

    private void addValue(String path, JsonNode value) {
        add(value.isNull() ? path : path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        addChildren(path, value);
    }
}
