package org.cohrelay.runtime;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Internal;
import org.cohrelay.io.recording.DiskQuota;
import org.cohrelay.runtime.settings.RangeCheck;

/** Where a run is recorded for {@link Replay}. A full or failing disk ends the recording with a note, and the rounds go on. */
public final class Recording {
    private static final double BYTES_IN_MB = 1e6;

    private final Path folder;
    private double quotaMb = 1000;
    private double minFreeMb = DiskQuota.DEFAULT_MIN_FREE_MB;

    private Recording(Path folder) {
        this.folder = folder;
    }

    /** Records each run in a new numbered folder inside this one, which is created if need be. */
    public static Recording in(Path folder) {
        if (folder.toString().isEmpty()) {
            throw new BadInputException("--record is empty", "Name a folder");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw BadInputException.inFile(folder, "it is not a folder", "Give --record a folder, or a new name");
        }
        return new Recording(folder);
    }

    /** Stops recording when the runs in the folder take this much. The default is 1000. */
    public Recording quotaMb(double megabytes) {
        quotaMb = RangeCheck.within("--record-quota-mb", megabytes, 0, 1e12, ", in MB");
        return this;
    }

    /** Stops recording when the disk has only this much free. The default is 200. */
    public Recording minFreeMb(double megabytes) {
        minFreeMb = RangeCheck.within("--record-min-free-mb", megabytes, 0, 1e12, ", in MB");
        return this;
    }

    /** For checking the disk without a run. */
    @Internal
    public DiskQuota quota() {
        return new DiskQuota(folder, (long) (quotaMb * BYTES_IN_MB), (long) (minFreeMb * BYTES_IN_MB));
    }
}
