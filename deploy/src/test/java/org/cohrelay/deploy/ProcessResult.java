package org.cohrelay.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.cohrelay.testing.ChildProcess;

/** A program that has run to its end, with both of its streams in {@code output}. */
record ProcessResult(int status, String output) {
    static ProcessResult of(Path folder, Map<String, String> environment, Object... command) throws IOException {
        Map<String, String> withJava = new HashMap<>(Map.of("JAVA_HOME", System.getProperty("java.home")));
        withJava.putAll(environment);
        try (ChildProcess process = new ChildProcess(withJava, folder, command)) {
            process.in().close();
            return new ProcessResult(process.awaitExit(), process.output());
        }
    }

    String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
