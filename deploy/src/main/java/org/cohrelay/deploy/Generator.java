package org.cohrelay.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.io.file.PathUtils;
import org.cohrelay.cli.Main;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the part of the package's {@code /usr} that follows from the program and its libraries. */
public final class Generator {
    /** Where the libraries' jars keep the native code for each {@code os.arch}. Pi4J has none for amd64. */
    private static final Map<String, List<String>> NATIVES = Map.of(
            "amd64",
            List.of("Linux/x86_64/libjSerialComm.so", "com/sun/jna/linux-x86-64/libjnidispatch.so"),
            "aarch64",
            List.of(
                    "Linux/armv8_64/libjSerialComm.so",
                    "com/sun/jna/linux-aarch64/libjnidispatch.so",
                    "lib/aarch64/pi4j-gpiod/libgpiod.so",
                    "lib/aarch64/pi4j-gpiod/libpi4j-gpiod.so"),
            "arm",
            List.of(
                    "Linux/armv6hf/libjSerialComm.so",
                    "com/sun/jna/linux-arm/libjnidispatch.so",
                    "lib/armhf/pi4j-gpiod/libgpiod.so",
                    "lib/armhf/pi4j-gpiod/libpi4j-gpiod.so"));

    private final Path usr;
    private final String version;
    private final OffsetDateTime date;

    private Generator(Path usr, String version, OffsetDateTime date) {
        this.usr = usr;
        this.version = version;
        this.date = date;
    }

    /** Takes the folder to fill, the version, the release's time and the package's control file. */
    public static void main(String[] args) throws IOException {
        // The builder's own plug-ins must not appear in the manual pages.
        System.setProperty("cohrelay.plugins", "");
        Path usr = Path.of(args[0]);
        PathUtils.cleanDirectory(Files.createDirectories(usr));
        Generator generator = new Generator(usr, args[1], OffsetDateTime.parse(args[2]));
        generator.writeNatives();
        generator.writeHelp(Main.model());
        generator.writeChangelog(Path.of(args[3]));
    }

    private void writeNatives() throws IOException {
        for (Map.Entry<String, List<String>> set : NATIVES.entrySet()) {
            for (String resource : set.getValue()) {
                try (InputStream library = Generator.class.getResourceAsStream("/" + resource)) {
                    if (library == null) {
                        throw new IOException("no library has " + resource + ". Find where its new version keeps it");
                    }
                    write(
                            "lib/cohrelay/" + set.getKey() + "/"
                                    + Path.of(resource).getFileName(),
                            library.readAllBytes());
                }
            }
        }
    }

    private void writeHelp(CommandLine model) throws IOException {
        for (ManualPage page : ManualPage.all(model.getCommandSpec())) {
            write("share/man/man1/" + page.name() + ".1.gz", gzip(page.roff(version, date.toLocalDate())));
        }
        // It is sourced, and never run.
        String completion = AutoComplete.bash("cohrelay", model).replaceFirst("^#!.*\n", "");
        write("share/bash-completion/completions/cohrelay", completion.getBytes(UTF_8));
    }

    private void writeChangelog(Path control) throws IOException {
        String maintainer = Files.readString(control).replaceFirst("(?sm).*^Maintainer: ([^\n]*).*", "$1");
        String entry = String.format(
                "cohrelay (%s) unstable; urgency=medium\n\n  * The project's Git log has the changes.\n\n -- %s  %s\n",
                version,
                maintainer,
                DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss Z", Locale.US)
                        .format(date));
        write("share/doc/cohrelay/changelog.gz", gzip(entry));
    }

    private void write(String path, byte[] bytes) throws IOException {
        Path file = usr.resolve(path);
        PathUtils.createParentDirectories(file);
        Files.write(file, bytes);
    }

    /** As {@code gzip -9n} does, which Debian's policy asks for. */
    private static byte[] gzip(String text) throws IOException {
        GzipParameters best = new GzipParameters();
        best.setCompressionLevel(Deflater.BEST_COMPRESSION);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GzipCompressorOutputStream(packed, best)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
