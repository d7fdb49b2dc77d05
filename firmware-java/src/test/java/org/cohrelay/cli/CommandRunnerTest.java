package org.cohrelay.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;
import org.cohrelay.cli.command.CommandList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

class CommandRunnerTest {
    @Command(name = "try")
    static final class FaultyCommand implements Runnable {
        @Spec
        CommandSpec spec;

        @Option(names = "--noise-dbm")
        double noise;

        @Option(names = "--rounds")
        int rounds;

        @Option(names = "--fault")
        String fault = "";

        @Override
        public void run() {
            switch (fault) {
                case "input" -> throw new BadInputException("bad \033[2J\nid", "Fix it");
                case "device" -> throw new FailureException("the port is gone", "Plug it in");
                case "bug" -> throw new IllegalStateException("oops");
                case "memory" -> throw new OutOfMemoryError();
                default -> spec.commandLine().getOut().printf("%.1f °C%n", noise);
            }
        }
    }

    @Test
    void printsUtf8AndTakesNegativeNumbers() {
        assertThat(run("try --noise-dbm -90.5")).isEqualTo(new Invocation(0, "-90.5 °C\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            try --fault input       | 2 | bad \\u001b[2J\\u000aid. Fix it.
            try --fault device      | 1 | the port is gone. Plug it in.
            try --fault bug         | 1 | internal error
            try --fault memory      | 1 | out of memory
            try --noise-dbm NaN     | 2 | not a finite number
            try --noise-dbm 1e999   | 2 | too large
            try --noise-dbm 0,5     | 2 | the decimal mark is a point
            try --rounds 3000000000 | 2 | too large
            try --noise=3           | 2 | Did you mean --noise-dbm?
            try extra               | 2 | unexpected argument "extra"
            try --config absent     | 2 | absent: there is no such file
            --config absent try     | 2 | absent: there is no such file
            --config=absent         | 2 | no command is named
            try --config            | 2 | Missing required parameter
            tri                     | 2 | Did you mean try?
            """)
    void aFaultIsOneLineAndAStatus(String line, int status, String message) {
        Invocation failed = run(line);

        assertThat(failed.status()).isEqualTo(status);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).startsWith("cohrelay: ").contains(message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 0", "No space left on device, 1"})
    void aFailedWriteEndsTheCommand(String cause, long messages) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                throw new IOException(cause);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        assertThat(new CommandRunner(List.of(FaultyCommand.class), failing, err).run(List.of("try")))
                .isEqualTo(1);
        assertThat(err.toString(UTF_8).lines().count()).isEqualTo(messages);
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        for (Class<?> command : CommandList.all()) {
            String name = command.getAnnotation(Command.class).name();

            assertThat(Invocation.of(name, "--help").out()).contains("--config").containsIgnoringCase("example");
            assertThat(Invocation.of("help", name)).isEqualTo(Invocation.of(name, "--help"));
        }
    }

    @Test
    void withNoCommandItListsThem() {
        assertThat(Invocation.of().status()).isEqualTo(2);
        assertThat(Invocation.of().err()).contains("inspect");
        assertThat(Invocation.of("--version").out()).startsWith("cohrelay ");
    }

    private static Invocation run(String line) {
        return Invocation.among(List.of(FaultyCommand.class), (Object[]) line.split(" "));
    }
}
