package org.cohrelay.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.cohrelay.base.FileFaults;
import org.cohrelay.io.recording.DiskQuota;
import org.cohrelay.io.recording.RunFolders;
import org.cohrelay.platform.host.Host;

/** Whether recordings have room. It creates nothing. */
public final class DiskCheck {
    private static final String CHECK = "disk";

    private DiskCheck() {}

    public static Finding check(Host host, DiskQuota quota) {
        Path folder = quota.folder();
        Path existing = nearestExisting(host, folder);
        if (!Files.isDirectory(host.locate(existing)) || !host.mayUse(existing)) {
            return Finding.failed(
                    CHECK,
                    existing + " is not a folder that this user can record in",
                    "Change its owner, or give record another folder");
        }
        long free = host.locate(existing).toFile().getUsableSpace();
        long used;
        try {
            used = existing.equals(folder.toAbsolutePath()) ? RunFolders.bytesIn(host.locate(folder)) : 0;
        } catch (IOException fault) {
            throw FileFaults.unreadable(folder, fault);
        }
        long byQuota = quota.quotaBytes() - used;
        long byDisk = free - quota.minFreeBytes();
        if (byDisk <= 0) {
            return Finding.failed(
                    CHECK,
                    folder + " has " + megabytes(free) + " free, so nothing will be recorded",
                    "Free some space, or lower record-min-free-mb");
        }
        if (byQuota <= 0) {
            return Finding.failed(
                    CHECK,
                    "the runs in " + folder + " take " + megabytes(used) + ", so nothing more will be recorded",
                    "Move or delete some, or raise record-quota-mb");
        }
        return byDisk < byQuota
                ? Finding.warning(
                        CHECK,
                        folder + " has room for only " + megabytes(byDisk) + " more, less than its quota",
                        "Free some space, or lower record-quota-mb")
                : Finding.ok(CHECK, folder + " has room for " + megabytes(byQuota) + " more of recordings.");
    }

    /** Checks the working folder, for when no recording folder is configured. */
    static Finding ofWorkingFolder(Host host) {
        long free = host.locate(nearestExisting(host, Path.of(""))).toFile().getUsableSpace();
        return free > DiskQuota.DEFAULT_MIN_FREE_MB * 1e6
                ? Finding.ok(CHECK, "This folder has " + megabytes(free) + " free.")
                : Finding.warning(
                        CHECK, "this folder has only " + megabytes(free) + " free", "Free some space before recording");
    }

    private static Path nearestExisting(Host host, Path folder) {
        Path existing = folder.toAbsolutePath();
        while (host.resolve(existing).isEmpty() && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing;
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%,.0f MB", bytes / 1e6);
    }
}
