package org.cohrelay.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ar.ArArchiveEntry;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.file.PathUtils;

/** The package that this build made, unpacked beside it. Its control files are in the top folder. */
final class UnpackedPackage {
    static final Path DEB = Path.of(System.getProperty("cohrelay.deb"));

    private static final int EXECUTABLE = 0b001_000_000;
    private static final Path ROOT = unpack(DEB.resolveSibling("unpacked"));

    private UnpackedPackage() {}

    static Path file(String installedPath) {
        return ROOT.resolve(installedPath.replaceFirst("^/", ""));
    }

    private static Path unpack(Path root) {
        try (ArArchiveInputStream deb = new ArArchiveInputStream(Files.newInputStream(DEB))) {
            PathUtils.cleanDirectory(Files.createDirectories(root));
            for (ArArchiveEntry member = deb.getNextEntry(); member != null; member = deb.getNextEntry()) {
                if (member.getName().endsWith(".tar.gz")) {
                    extract(new TarArchiveInputStream(new GZIPInputStream(deb, 1 << 16)), root);
                }
            }
            return root;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static void extract(TarArchiveInputStream tar, Path root) throws IOException {
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (!entry.isDirectory()) {
                Path file = entry.resolveIn(root);
                PathUtils.createParentDirectories(file);
                Files.copy(tar, file);
                file.toFile().setExecutable((entry.getMode() & EXECUTABLE) != 0);
            }
        }
    }
}
