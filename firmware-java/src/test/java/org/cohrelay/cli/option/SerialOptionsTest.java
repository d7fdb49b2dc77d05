package org.cohrelay.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerialOptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --serial tcp://127.0.0.1                       | is not a TCP host and port
            run --serial tcp://127.0.0.1:70000                 | is not a TCP host and port
            run --serial tcp://127.0.0.1:1/ttyS0               | is not a TCP host and port
            run --serial rfc2217://127.0.0.1:1                 | is not a TCP host and port
            run --serial DIR                                   | is not a serial device
            run --serial DIR/a,DIR/a                           | twice
            run --serial DIR/a --baud 300                      | --baud is 300
            """)
    void refusesWithTheCause(String command, String cause) {
        Invocation refused = Invocation.of(
                (Object[]) command.replace("DIR", folder.toString()).split(" "));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err().lines()).singleElement().asString().contains(cause);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPortInAConfigurationIsBesideItAndIsWaitedFor() throws IOException {
        Path config = Files.writeString(folder.resolve("site.toml"), "serial = [\"ports/sink\"]\n");
        Invocation run = Invocation.of("run", "--config", config, "--rounds", 1, "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("\"status\":\"lost\"");
        assertThat(run.err()).contains(folder.resolve("ports/sink") + ": there is no such device");
    }
}
