package org.cohrelay.iq.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.cohrelay.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ArchiveTest {
    private static final String META = "{\"global\": {\"core:datatype\": \"ci8\"}}";
    private static final List<Map.Entry<String, String>> MEMBERS = List.of(
            Map.entry("a/._a.sigmf-meta", "macOS attributes"),
            Map.entry("a/a.sigmf-data", "@ "),
            Map.entry("a/a.sigmf-meta", META),
            Map.entry("b/b.sigmf-meta", META),
            Map.entry("b/b.sigmf-data", " @"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"x.sigmf", "x.sigmf.gz", "x.sigmf.xz", "x.sigmf.zip"})
    void readsEachRecordingInPlace(String name) throws IOException {
        Path file = archive(name);

        IqRecording first = IqRecording.open(file);
        assertThat(IqRecordingTest.all(first, 0)).containsExactly(0.5, 0.25);
        assertThat(first.notes().get(0)).contains("first of the archive's recordings, \"a\", \"b\"");
        assertThat(IqRecordingTest.all(IqRecording.open(file.resolve("b")), 0)).containsExactly(0.25, 0.5);
        assertThatThrownBy(() -> IqRecording.open(file.resolve("c"))).hasMessageContaining("Name one of \"a\", \"b\"");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.sigmf", "x.sigmf.gz", "x.sigmf.xz", "x.sigmf.zip"})
    void anArchiveCutShortIsRefused(String name) throws IOException {
        Path file = archive(name);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), name.equals("x.sigmf") ? 2570 : 100));

        assertThatThrownBy(() -> IqRecording.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
    }

    @Test
    void aHugeMemberIsRefusedFromItsHeaderAlone() throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry("x.sigmf-data");
        entry.setSize(65L << 30);
        byte[] header = new byte[512];
        entry.writeEntryHeader(header, ZipEncodingHelper.getZipEncoding(UTF_8), true);
        Path file = Files.write(folder.resolve("x.sigmf"), header);

        assertThatThrownBy(() -> IqRecording.open(file)).hasMessageContaining("limit of 64 GiB");
    }

    @Test
    void oneMemberTooManyIsRefused() throws IOException {
        Path file = folder.resolve("x.sigmf");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(file))) {
            for (int member = 0; member <= 10_000; member++) {
                tar.putArchiveEntry(new TarArchiveEntry("m" + member));
                tar.closeArchiveEntry();
            }
        }

        assertThatThrownBy(() -> IqRecording.open(file)).hasMessageContaining("limit of 10,000 members");
    }

    private Path archive(String name) throws IOException {
        Path file = folder.resolve(name);
        try (OutputStream bytes = Files.newOutputStream(file)) {
            switch (name) {
                case "x.sigmf.zip" -> zip(bytes);
                case "x.sigmf.gz" -> tar(new GZIPOutputStream(bytes));
                case "x.sigmf.xz" -> tar(new XZOutputStream(bytes, new LZMA2Options(0)));
                default -> tar(bytes);
            }
        }
        return file;
    }

    private static void tar(OutputStream bytes) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, String> member : MEMBERS) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                entry.setSize(member.getValue().length());
                tar.putArchiveEntry(entry);
                tar.write(member.getValue().getBytes(UTF_8));
                tar.closeArchiveEntry();
            }
        }
    }

    private static void zip(OutputStream bytes) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> member : MEMBERS) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue().getBytes(UTF_8));
            }
        }
    }
}
