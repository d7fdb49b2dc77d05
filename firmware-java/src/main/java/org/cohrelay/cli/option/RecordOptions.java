package org.cohrelay.cli.option;

import java.nio.file.Path;
import java.util.Optional;
import org.cohrelay.io.recording.DiskQuota;
import org.cohrelay.runtime.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that record a run. */
public final class RecordOptions {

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

    /** Empty without {@code --record}. The limits are checked either way. */
    public Optional<Recording> recording() {
        Recording recording = Recording.in(folder == null ? Path.of(".") : folder)
                .quotaMb(quotaMb)
                .minFreeMb(minFreeMb);
        return folder == null ? Optional.empty() : Optional.of(recording);
    }
}
