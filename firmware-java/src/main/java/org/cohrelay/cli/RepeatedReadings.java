package org.cohrelay.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cohrelay.io.input.ReadingsFile;
import org.cohrelay.sim.Readings;
import org.jspecify.annotations.Nullable;

/** A file of readings that starts again at its end, for a testbed that runs until it is stopped. */
final class RepeatedReadings implements AutoCloseable {
    private final Consumer<String> notes;
    private @Nullable StoppableReadings opened;
    private @Nullable ReadingsFile current;
    private boolean repeated;

    RepeatedReadings(Consumer<String> notes) {
        this.notes = notes;
    }

    Readings open(Path path, List<String> nodeIds) {
        ReadingsFile first = ReadingsFile.openChecked(path, nodeIds);
        first.notes().forEach(notes);
        current = first;
        opened = new StoppableReadings(() -> next(path, nodeIds), this::closeFile);
        return opened;
    }

    private double @Nullable [] next(Path path, List<String> nodeIds) {
        ReadingsFile file = current;
        double[] row = file == null ? null : file.next();
        if (row != null) {
            return row;
        }
        closeFile();
        if (path.toString().equals("-") || !Files.isRegularFile(path)) {
            notes.accept(path + " has ended, so the nodes have nothing more to report.");
            return null;
        }
        if (!repeated) {
            repeated = true;
            notes.accept(path + " has ended, and starts again from its first row.");
        }
        ReadingsFile again = ReadingsFile.open(path, nodeIds);
        current = again;
        return again.next();
    }

    @Override
    public void close() {
        if (opened != null) {
            opened.close();
        }
    }

    private void closeFile() {
        ReadingsFile file = current;
        current = null;
        if (file != null) {
            file.close();
        }
    }
}
