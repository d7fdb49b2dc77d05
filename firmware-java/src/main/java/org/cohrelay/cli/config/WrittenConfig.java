package org.cohrelay.cli.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FileFaults;
import org.tomlj.Toml;

/** The configuration file that {@code emulate} writes for {@code run}. */
public final class WrittenConfig {
    private static final String HEADING = "# Written by 'cohrelay emulate', and again each time that it starts.\n";

    private final Path file;

    /** Refuses to overwrite a file that {@code emulate} did not write. */
    public WrittenConfig(Path file) {
        this.file = file.toAbsolutePath();
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw BadInputException.inFile(file, "it is not a regular file", "Give --write-config a file's name");
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(HEADING.length()), StandardCharsets.UTF_8);
            if (!HEADING.startsWith(start)) {
                throw BadInputException.inFile(
                        file,
                        "it exists, and emulate did not write it",
                        "Delete it, or give --write-config another name");
            }
        } catch (IOException fault) {
            throw FileFaults.unreadable(file, fault);
        }
    }

    /** The folder of the emulated ports. It is named after the file, so that the same command gives the same port names. */
    public Path portFolder() {
        return file.resolveSibling(file.getFileName() + ".ports");
    }

    /** Writes atomically, since scripts start {@code run} as soon as the file exists. */
    public void write(Map<String, Object> keys) {
        String text = keys.entrySet().stream()
                .map(key -> key.getKey() + " = " + toml(key.getValue()) + "\n")
                .collect(Collectors.joining("", HEADING, ""));
        try {
            Path fresh = Files.writeString(portFolder().resolve(".config.new"), text);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException fault) {
            throw BadInputException.inFile(file, "it cannot be written", "Check its folder's owner and free space");
        }
    }

    private static String toml(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(WrittenConfig::toml).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Number || value instanceof Boolean
                ? value.toString()
                : '"' + Toml.tomlEscape(value.toString()).toString() + '"';
    }
}
