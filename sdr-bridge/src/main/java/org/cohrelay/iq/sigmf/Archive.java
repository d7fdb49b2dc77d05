package org.cohrelay.iq.sigmf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FileFaults;
import org.tukaani.xz.XZInputStream;

/** The members of a SigMF archive: tar, plain or packed with gzip or xz, or zip. Nothing is ever unpacked to disk. */
final class Archive {
    private static final int MAX_MEMBERS = 10_000;
    private static final long MAX_UNPACKED_BYTES = 64L << 30;
    /** The strongest preset of xz needs 65 MiB. */
    private static final int MAX_XZ_KIB = 128 << 10;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final String signature;
    private final Map<String, DataSource> members = new LinkedHashMap<>();
    private int entries;
    private long unpackedBytes;

    private Archive(Path file) {
        this.file = file;
        this.signature = new String(DataSource.ofFile(file).start(4), StandardCharsets.ISO_8859_1);
    }

    static boolean isNamedAsOne(Path file) {
        return file.toString()
                .toLowerCase(Locale.ROOT)
                .matches("(?s).*\\.(sigmf(\\.gz|\\.xz)?|tar(\\.gz|\\.xz)?|tgz|zip)");
    }

    static Archive open(Path file) {
        Archive archive = new Archive(file);
        try {
            if (archive.signature.startsWith("PK\3\4")) {
                archive.listZip();
            } else {
                archive.listTar();
            }
        } catch (IOException | IllegalArgumentException fault) {
            if (!Files.isReadable(file) && fault instanceof IOException denied) {
                throw FileFaults.unreadable(file, denied);
            }
            throw BadInputException.inFile(
                    file,
                    "it is cut short, damaged or not an archive (" + fault.getMessage() + ")",
                    "Copy it again, or give the .sigmf-meta file");
        }
        return archive;
    }

    /** The paths of its files, in the order stored. */
    List<String> names() {
        return List.copyOf(members.keySet());
    }

    Optional<DataSource> member(String name) {
        return Optional.ofNullable(members.get(name));
    }

    private void listTar() throws IOException {
        try (TarArchiveInputStream tar = openTar()) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                int position = entries;
                boolean holdsData = !entry.isDirectory() && !entry.isSymbolicLink() && !entry.isLink();
                add(entry.getName(), holdsData, entry.getRealSize(), () -> openTarAt(position));
            }
        }
    }

    private void listZip() throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                add(entry.getName(), !entry.isDirectory(), entry.getSize(), () -> openZipAt(entry.getName()));
            }
        }
    }

    /** Sizes are declared ahead of the data, so limits are checked before anything is unpacked. */
    private void add(String name, boolean holdsData, long size, DataSource.Opener opener) {
        if (++entries > MAX_MEMBERS) {
            throw BadInputException.inFile(file, "it is over the limit of 10,000 members", "Unpack it first");
        }
        if (size < 0 || size > MAX_UNPACKED_BYTES - unpackedBytes) {
            throw BadInputException.inFile(file, "it is over the limit of 64 GiB unpacked", "Unpack it first");
        }
        unpackedBytes += size;
        // macOS stores the attributes of NAME as ._NAME.
        if (holdsData && !name.matches("(?s)(.*/)?\\._[^/]*")) {
            members.put(name, new DataSource(Path.of(file + "/" + name.replace('\0', '?')), size, opener));
        }
    }

    private TarArchiveInputStream openTar() throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            if (signature.startsWith("\37\213")) {
                return new TarArchiveInputStream(new GZIPInputStream(bytes, BUFFER_BYTES), "UTF-8");
            }
            return new TarArchiveInputStream(
                    signature.equals("\3757zX") ? new XZInputStream(bytes, MAX_XZ_KIB) : bytes, "UTF-8");
        } catch (IOException fault) {
            bytes.close();
            throw fault;
        }
    }

    private InputStream openTarAt(int position) throws IOException {
        TarArchiveInputStream tar = openTar();
        try {
            for (int skipped = 0; skipped <= position; skipped++) {
                if (tar.getNextEntry() == null) {
                    throw new EOFException();
                }
            }
            return tar;
        } catch (IOException fault) {
            tar.close();
            throw fault;
        }
    }

    private InputStream openZipAt(String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        return new FilterInputStream(zip.getInputStream(zip.getEntry(name))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
