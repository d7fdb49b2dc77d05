package org.cohrelay.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.link.transport.PseudoTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class PackageTest {
    private static final int ELF_MACHINE_OFFSET = 18;

    /** Not even root can make a file there. */
    private static final String UNWRITABLE = "/proc";

    @TempDir
    Path folder;

    @Test
    void theCommandRunsThroughALinkFromAnotherFolder() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("cohrelay"), UnpackedPackage.file("/usr/bin/cohrelay"));
        Files.writeString(folder.resolve("my links.csv"), "from,to,gain_db\nrelay,sink,-70\nn1,sink,-70\n");

        assertThat(ProcessResult.of(folder, Map.of(), link, "run", "--links", "my links.csv", "--rounds=1", "--json")
                        .succeeded())
                .startsWith("{\"round\"")
                .hasLineCount(1);
        Files.delete(link);
    }

    @Test
    void theCommandLoadsItsNativeCodeWithNoTemporaryFolder() throws Exception {
        String options =
                "-Djava.io.tmpdir=" + UNWRITABLE + " -Duser.home=" + UNWRITABLE + " -Djna.tmpdir=" + UNWRITABLE;

        assertThat(runWithNativeCode(options))
                .contains("no station answers", "systemd cannot be reached ([2]")
                .doesNotContain("cannot be loaded", "Exception");
        assertThat(runWithNativeCode(options + " -Dcohrelay.natives=" + UNWRITABLE))
                .contains("the serial library cannot be loaded", "JNA's native library cannot be loaded");
    }

    /**
     * Runs against a silent port and a missing systemd socket. Reporting the first needs jSerialComm, and the second
     * JNA.
     */
    private String runWithNativeCode(String javaOptions) throws Exception {
        Map<String, String> environment = Map.of(
                "COHRELAY_JAVA_OPTS",
                javaOptions,
                "NOTIFY_SOCKET",
                folder.resolve("absent").toString());
        try (PseudoTerminal port = PseudoTerminal.open()) {
            return ProcessResult.of(
                            folder,
                            environment,
                            UnpackedPackage.file("/usr/bin/cohrelay"),
                            "run",
                            "--serial",
                            port.device(),
                            "--rounds=1")
                    .output();
        }
    }

    /** The machine numbers are those of the ELF standard. */
    @ParameterizedTest
    @CsvSource({"amd64,62,2", "aarch64,183,4", "arm,40,4"})
    void eachFolderHasLibrariesForItsOwnProcessor(String architecture, int machine, int count) throws IOException {
        List<Path> libraries = list("/usr/lib/cohrelay/" + architecture);

        assertThat(libraries).hasSize(count);
        for (Path library : libraries) {
            try (InputStream bytes = Files.newInputStream(library)) {
                bytes.skipNBytes(ELF_MACHINE_OFFSET);
                assertThat(bytes.read()).as("%s", library).isEqualTo(machine);
            }
        }
    }

    @Test
    void everyConfigurationIsKeptAcrossUpgrades() throws IOException {
        assertThat(Files.readAllLines(UnpackedPackage.file("conffiles")))
                .contains("/etc/cohrelay/controller.toml")
                .map(UnpackedPackage::file)
                .containsExactlyInAnyOrderElementsOf(list("/etc/cohrelay"));
    }

    @Test
    void everyLibraryInTheJarIsCredited() throws IOException {
        String copyright = Files.readString(UnpackedPackage.file("/usr/share/doc/cohrelay/copyright"));
        List<String> groups = Files.readAllLines(UnpackedPackage.DEB.resolveSibling("libraries.txt")).stream()
                .filter(line -> line.contains(":jar:") && !line.contains("org.cohrelay"))
                .map(line -> line.strip().split(":", -1)[0])
                .toList();

        assertThat(groups).contains("info.picocli");
        assertThat(copyright).contains(groups);
    }

    private static List<Path> list(String installedFolder) throws IOException {
        try (Stream<Path> files = Files.list(UnpackedPackage.file(installedFolder))) {
            return files.toList();
        }
    }
}
