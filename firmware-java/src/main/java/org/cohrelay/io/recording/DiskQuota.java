package org.cohrelay.io.recording;

import java.io.IOException;
import java.nio.file.Path;

/**
 * How much of a disk recordings may take.
 *
 * @param quotaBytes for all the runs in the folder together
 * @param floorBytes to be left free on the disk
 */
public record DiskQuota(Path folder, long quotaBytes, long floorBytes) {
    public static final double USUAL_FLOOR_MB = 200;

    /** Throws, with the reason, unless there is room for {@code more} bytes beside those {@code used}. */
    void require(long used, long more) throws IOException {
        if (used + more > quotaBytes) {
            throw new IOException("the runs in the folder have reached --record-quota-mb");
        }
        if (folder.toFile().getUsableSpace() - more < floorBytes) {
            throw new IOException("the disk's free space is down to --record-min-free-mb");
        }
    }
}
