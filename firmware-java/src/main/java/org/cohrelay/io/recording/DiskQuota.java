package org.cohrelay.io.recording;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Limits on the disk space that recordings take.
 *
 * @param quotaBytes the maximum for all the runs in the folder together
 * @param minFreeBytes the space to leave free on the disk
 */
public record DiskQuota(Path folder, long quotaBytes, long minFreeBytes) {
    public static final double DEFAULT_MIN_FREE_MB = 200;

    /** Throws, with the reason, unless there is room for {@code more} bytes beside those {@code used}. */
    void require(long used, long more) throws IOException {
        if (used + more > quotaBytes) {
            throw new IOException("the runs in the folder have reached --record-quota-mb");
        }
        if (folder.toFile().getUsableSpace() - more < minFreeBytes) {
            throw new IOException("the disk's free space is down to --record-min-free-mb");
        }
    }
}
