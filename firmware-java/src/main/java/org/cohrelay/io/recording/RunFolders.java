package org.cohrelay.io.recording;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FileFaults;

/** The folder that {@code --record} names. Each run has a numbered folder of its own in it, so none replaces another. */
public final class RunFolders {
    static final String JOURNAL = "journal.jsonl";

    private static final String PREFIX = "run-";
    private static final Pattern NAME = Pattern.compile(PREFIX + "[0-9]{1,15}");
    private static final int MAX_ATTEMPTS = 100;

    private RunFolders() {}

    /**
     * Resolves a path to a run's folder. The path is that folder, its journal, or a folder of runs (for the latest).
     */
    public static Path find(Path path, Consumer<String> notes) {
        if (Files.isRegularFile(path.resolve(JOURNAL))) {
            return path;
        }
        if (path.endsWith(JOURNAL) && Files.isRegularFile(path)) {
            return path.resolveSibling("");
        }
        String remedy = "Name a folder that run --record wrote";
        if (!Files.isDirectory(path)) {
            throw BadInputException.inFile(
                    path, Files.exists(path) ? "it is not a folder" : "there is no such folder", remedy);
        }
        try {
            List<Path> runs = listRuns(path).stream()
                    .filter(run -> run.resolve(JOURNAL).toFile().length() > 0)
                    .toList();
            if (runs.isEmpty()) {
                throw BadInputException.inFile(path, "it holds no recording", remedy);
            }
            Path latest = runs.get(runs.size() - 1);
            if (runs.size() > 1) {
                notes.accept("This is " + latest + ", the latest of " + runs.size()
                        + " runs. For another, name its folder.");
            }
            return latest;
        } catch (IOException fault) {
            throw FileFaults.unreadable(path, fault);
        }
    }

    /** Creates the next run's folder. Creation is atomic, so two programs that start together get one each. */
    static Path createNext(Path folder) throws IOException {
        List<Path> runs = listRuns(folder);
        long last = runs.isEmpty() ? 0 : number(runs.get(runs.size() - 1));
        for (int attempt = 1; ; attempt++) {
            try {
                return Files.createDirectory(
                        folder.resolve(String.format(Locale.ROOT, "%s%04d", PREFIX, last + attempt)));
            } catch (FileAlreadyExistsException taken) {
                if (attempt == MAX_ATTEMPTS) {
                    throw taken;
                }
            }
        }
    }

    /** The total size of the runs in a folder. */
    public static long bytesIn(Path folder) throws IOException {
        long bytes = 0;
        for (Path run : listRuns(folder)) {
            for (File file : Objects.requireNonNullElse(run.toFile().listFiles(), new File[0])) {
                bytes += file.length();
            }
        }
        return bytes;
    }

    private static List<Path> listRuns(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry ->
                            NAME.matcher(String.valueOf(entry.getFileName())).matches())
                    .sorted(Comparator.comparingLong(RunFolders::number))
                    .toList();
        }
    }

    private static long number(Path run) {
        return Long.parseLong(String.valueOf(run.getFileName()).substring(PREFIX.length()));
    }
}
