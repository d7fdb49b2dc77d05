package org.cohrelay.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stub scripts replace ssh, scp and the remote host's programs. The remote shell commands really run, locally. */
@EnabledOnOs(OS.LINUX)
class InstallOverSshTest {
    @TempDir
    Path folder;

    private Path deb;

    @BeforeEach
    void makeStubs() throws IOException {
        deb = Files.writeString(folder.resolve("a: b.deb"), "!<arch>\nthe package");
        stub("ssh", "[[ ${*: -2:1} != down ]] || exit 255; echo 'Welcome'; sh -c \"${*: -1}\"");
        stub("scp", "to=${*: -1}; [[ $to != full:* && ${*: -2:1} == /* ]] && cp \"${*: -2:1}\" \"${to##*:}\"");
        stub("id", "echo 1000");
        stub("sudo", "\"$@\"");
        stub("apt-get", "[[ $1 != install ]] || cp \"${*: -1}\" installed");
        stub("cohrelay", "echo 'cohrelay 9.9'");
    }

    @Test
    void thePackageIsInstalledOnEachHostAndItsCopyRemoved() throws Exception {
        assertThat(install("-o", "Port=2222", "pi@sink.local", "node1").succeeded())
                .contains("cohrelay 9.9");

        assertThat(folder.resolve("installed")).hasSameBinaryContentAs(deb);
        assertThat(calls("apt-get install"))
                .hasSize(2)
                .allSatisfy(
                        call -> assertThat(call).contains("--force-confold", "--reinstall", "--no-install-recommends"));
        assertThat(calls("sudo")).hasSize(4);
        assertThat(calls("ssh")).isNotEmpty().allMatch(call -> call.contains("-o Port=2222"));
        assertThat(calls("scp")).hasSize(2).allMatch(call -> call.contains("-o Port=2222"));
        assertNoCopyIsLeft();
    }

    @Test
    void rootNeedsNoSudoAndAnIpv6AddressIsBracketed() throws Exception {
        stub("id", "echo 0");

        install("root@2001:db8::1").succeeded();

        assertThat(calls("sudo")).isEmpty();
        assertThat(calls("scp")).singleElement().asString().contains(" root@[2001:db8::1]:/tmp/");
    }

    @Test
    void aHostThatFailsIsNamedAndStopsNoOther() throws Exception {
        ProcessResult result = install("down", "full", "good");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.output()).contains("it failed on down full.");
        assertThat(calls("apt-get install")).hasSize(1);
        assertNoCopyIsLeft();
    }

    @Test
    void aFailedInstallFailsButOldPackageListsDoNot() throws Exception {
        stub("apt-get", "[[ $1 != install ]]");
        assertThat(install("sink").status()).isEqualTo(1);
        assertNoCopyIsLeft();

        stub("apt-get", "[[ $1 != update ]]");
        assertThat(install("sink").succeeded()).contains("could not be updated");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--force sink", "sink:22", "good a;b", "sink -o", "--deb absent sink", "--deb ssh sink"})
    void badUsageContactsNoHost(String arguments) throws Exception {
        ProcessResult result = install(arguments.isEmpty() ? new String[0] : arguments.split(" ", -1));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.output()).startsWith("install-over-ssh: ").hasLineCount(1);
        assertThat(folder.resolve("calls")).doesNotExist();
    }

    private void assertNoCopyIsLeft() throws IOException {
        assertThat(calls("scp"))
                .isNotEmpty()
                .allSatisfy(
                        call -> assertThat(Path.of(call.replaceFirst(".*:", "")).getParent())
                                .doesNotExist());
    }

    private void stub(String name, String script) throws IOException {
        Files.writeString(
                        folder.resolve(name), "#!/usr/bin/env bash\necho \"" + name + " $*\" >>calls\n" + script + "\n")
                .toFile()
                .setExecutable(true);
    }

    private List<String> calls(String start) throws IOException {
        return Files.readAllLines(folder.resolve("calls")).stream()
                .filter(call -> call.startsWith(start))
                .toList();
    }

    private ProcessResult install(String... arguments) throws Exception {
        // The shell would skip a stub that cannot be run, and find the real program.
        Needs.that(Files.isExecutable(folder.resolve("ssh")), "the temporary folder cannot hold programs");
        Path script = Needs.projectRoot().resolve("deploy/install-over-ssh");
        return ProcessResult.of(
                folder,
                Map.of("PATH", folder + ":" + System.getenv("PATH")),
                Stream.concat(Stream.of(script, "--deb", deb.getFileName()), Arrays.stream(arguments))
                        .toArray());
    }
}
