package org.cohrelay.platform.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Reads this computer's files under a root folder, which tests replace. Paths given and returned do not include the
 * root. An absent or unreadable file reads as empty, since processes come and go and other users' are hidden.
 *
 * @param access whether this user may read and write a file under the root
 */
public record Host(Path root, Predicate<Path> access) {
    private static final Path TOP = Path.of("/");
    private static final int MAX_FILE_BYTES = 1 << 22;

    public static Host at(Path root) {
        return new Host(root, file -> Files.isReadable(file) && Files.isWritable(file));
    }

    public static Host local() {
        return at(TOP);
    }

    /** The path with the root put before it. */
    public Path locate(Path path) {
        return root.resolve(TOP.relativize(path.toAbsolutePath()));
    }

    /** With all links followed; empty if there is no such file. */
    public Optional<Path> resolve(Path path) {
        try {
            return Optional.of(
                    TOP.resolve(root.toRealPath().relativize(locate(path).toRealPath())));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    public String text(Path path) {
        try (InputStream in = Files.newInputStream(locate(path))) {
            return new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** The target of a symbolic link, unresolved. */
    public Optional<Path> target(Path link) {
        try {
            return Optional.of(Files.readSymbolicLink(locate(link)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** The entries of a folder that match a glob, sorted by name. */
    public List<Path> list(Path folder, String glob) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(locate(folder), glob)) {
            found.forEach(entry -> entries.add(folder.resolve(entry.getFileName())));
        } catch (IOException | DirectoryIteratorException unreadable) {
            return List.of();
        }
        return entries.stream().sorted().toList();
    }

    /** Empty unless this is a Raspberry Pi. */
    public Optional<String> piModel() {
        return Optional.of(text(Path.of("/proc/device-tree/model"))
                        .replace("\0", "")
                        .strip())
                .filter(model -> model.startsWith("Raspberry Pi"));
    }

    public boolean mayUse(Path device) {
        return access.test(locate(device));
    }

    /** A remedy, with no full stop, for a device that this user may not use. */
    public String howToGetAccess(Path device) {
        try {
            PosixFileAttributes file = Files.readAttributes(locate(device), PosixFileAttributes.class);
            String group = file.group().getName();
            if (file.permissions().containsAll(Set.of(PosixFilePermission.GROUP_READ, PosixFilePermission.GROUP_WRITE))
                    && !group.equals("root")) {
                return "Run 'sudo usermod -aG " + group + " " + System.getProperty("user.name")
                        + "', then log in again";
            }
            return "Give it mode 0660 and a group of this user's, with a udev rule";
        } catch (IOException closed) {
            return "Check the owner and mode of the folders above it";
        }
    }
}
