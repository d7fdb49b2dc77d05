package org.cohrelay.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.cohrelay.base.BadInputException;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.io.recording.DiskQuota;
import org.cohrelay.io.recording.RecordingRadio;
import org.cohrelay.radio.Radio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that record a run. A picocli mixin. */
final class RecordOptions {
    private static final double BYTES_IN_MB = 1e6;

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Record the run for replay, in a new numbered folder in DIR.")
    private @Nullable Path folder;

    @Option(
            names = "--record-quota-mb",
            paramLabel = "MB",
            description = "Stop recording when the runs in DIR take this much (default: 1000).")
    private double quotaMb = 1000;

    @Option(
            names = "--record-min-free-mb",
            paramLabel = "MB",
            description = "Stop recording when the disk has only this much free (default: 200).")
    private double minFreeMb = DiskQuota.DEFAULT_MIN_FREE_MB;

    /** A disk that cannot be written is only a note, so that the rounds go on. */
    TappedRadio open(Radio radio, ControllerSettings settings, CommandSpec command) {
        return allowance()
                .map(allowance -> new RecordingRadio(
                        radio, settings, allowance, Clock.systemUTC(), note -> Notes.print(command, List.of(note))))
                .map(recording -> new TappedRadio(recording, recording))
                .orElseGet(() -> TappedRadio.bare(radio));
    }

    /** Empty when nothing is to be recorded. */
    Optional<DiskQuota> allowance() {
        long quota = bytes("--record-quota-mb", quotaMb);
        long floor = bytes("--record-min-free-mb", minFreeMb);
        if (folder == null) {
            return Optional.empty();
        }
        if (folder.toString().isEmpty()) {
            throw new BadInputException("--record is empty", "Name a folder");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw BadInputException.inFile(folder, "it is not a folder", "Give --record a folder, or a new name");
        }
        return Optional.of(new DiskQuota(folder, quota, floor));
    }

    private static long bytes(String option, double megabytes) {
        return (long) (RangeCheck.within(option, megabytes, 0, 1e12, ", in MB") * BYTES_IN_MB);
    }
}
