package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulateCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            emulate                                            | --write-config
            emulate --write-config DIR                         | is not a regular file
            emulate --write-config DIR/t --baud 50             | or 0 for no pacing
            emulate --write-config DIR/t --bit-error-rate 2    | --bit-error-rate is 2
            emulate --write-config DIR/t --node-ports 0        | --node-ports is 0
            emulate --write-config DIR/t --function median     | median
            """)
    void refusesWithTheCause(String command, String cause) {
        Invocation refused = Invocation.of(
                (Object[]) command.replace("DIR", folder.toString()).split(" "));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err().lines()).singleElement().asString().contains(cause);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void doesNotOverwriteAFileThatItDidNotWrite() throws IOException {
        Path mine = Files.writeString(folder.resolve("site.toml"), "policy = \"optimal\"\n");
        Invocation refused = Invocation.of("emulate", "--write-config", mine);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("emulate did not write it");
        assertThat(mine).hasContent("policy = \"optimal\"");
    }
}
