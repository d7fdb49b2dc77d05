package org.cohrelay.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.cli.Invocation;
import org.cohrelay.testing.ChildProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishOptionsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "--http eighty, --http is \"eighty\"",
        "--http 65536, up to 65535",
        "--http :8080, 0.0.0.0:8080",
        "--http-name sink, Add --http",
        "--http 0 --http-name *, Give a host name",
        "--mqtt-queue 5, Name one with --mqtt",
        "--mqtt mqtt://127.0.0.1 --mqtt-queue 0, --mqtt-queue is 0",
        "--mqtt mqtt://127.0.0.1 --mqtt-client-id é, ASCII",
        "--mqtt mqtt://127.0.0.1 --mqtt-ca pom.xml, Write mqtts://",
        "--mqtt mqtts://127.0.0.1 --mqtt-ca pom.xml, pom.xml: it is not a file of certificates",
        "--mqtt mqtts://127.0.0.1 --mqtt-ca absent.pem, absent.pem: there is no such file",
        "--mqtt mqtt://127.0.0.1 --mqtt-credentials absent, absent: there is no such file"
    })
    void badOptionsGetOneMessageAndNoRound(String args, String message) {
        Invocation run = Invocation.of((Object[]) ("run --nodes 2 --rounds 1 " + args).split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(message);
    }

    @Test
    void aPortInUseFailsBeforeAnyRound() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Invocation run = Invocation.of("run", "--nodes", 2, "--rounds", 1, "--http", taken.getLocalPort());

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err())
                    .hasLineCount(1)
                    .contains("127.0.0.1:" + taken.getLocalPort(), "Stop the program that has the port");
        }
    }

    @Test
    void thePageChangesNoResult() throws IOException {
        Path config = Files.writeString(folder.resolve("page.toml"), "http = 0\nhttp-name = ['sink.lab.example']\n");

        Invocation served = Invocation.of("run", "--nodes", 3, "--rounds", 4, "--json", "--config", config);

        assertThat(served.err()).matches("note: The live page is at http://127.0.0.1:\\d+/\n");
        assertThat(served.out())
                .hasLineCount(4)
                .isEqualTo(Invocation.of("run", "--nodes", 3, "--rounds", 4, "--json")
                        .out());
    }

    @Test
    void aSimulationWithAPageRunsPastTheDefault20Rounds() throws Exception {
        try (ChildProcess run = ChildProcess.cohrelay(folder, "run", "--nodes", 1, "--http", 0, "--interval", 0.01)) {
            run.printed("round +25 ");

            assertThat(run.stop()).containsPattern("\\d+ rounds: ");
        }
    }
}
