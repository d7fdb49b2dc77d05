package org.cohrelay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A folder that lasts as long as a benchmark. */
@State(Scope.Thread)
public class ScratchFolder {
    private Path folder;

    @Setup
    public void create() throws IOException {
        folder = Files.createTempDirectory("cohrelay-bench");
    }

    Path folder() {
        return folder;
    }

    @TearDown
    public void delete() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
