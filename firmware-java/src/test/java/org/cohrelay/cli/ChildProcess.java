package org.cohrelay.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A program that a test started, with all that it prints in one file. Closing kills it. */
public final class ChildProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path output;
    private final Process process;

    public ChildProcess(Path folder, Object... command) throws IOException {
        this(Map.of(), folder, command);
    }

    private ChildProcess(Map<String, String> environment, Path folder, Object[] command) throws IOException {
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Our own program, from the classes under test. */
    public static ChildProcess cohrelay(Path folder, Object... args) throws IOException {
        return cohrelay(Map.of(), folder, args);
    }

    public static ChildProcess cohrelay(Map<String, String> environment, Path folder, Object... args)
            throws IOException {
        List<Object> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        return new ChildProcess(
                environment,
                folder,
                Stream.concat(java.stream(), Arrays.stream(args)).toArray());
    }

    /** Waits long enough for a busy machine, and no longer than it must. */
    public static ConditionFactory soon() {
        return await().pollInSameThread().pollInterval(Duration.ofMillis(25)).atMost(PATIENCE);
    }

    /** Writes to its standard input, and leaves that open. */
    public void type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    public String output() throws IOException {
        return Files.readString(output);
    }

    /** Waits until it has printed a match, and returns that match's last group. */
    public String printed(String regex) throws IOException {
        soon().untilAsserted(() -> assertThat(output()).containsPattern(regex));
        Matcher match = Pattern.compile(regex).matcher(output());
        assertThat(match.find()).isTrue();
        return match.group(match.groupCount());
    }

    /** Waits for it to end with status 0, and returns what it printed. */
    public String succeed() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("it ends")
                .isTrue();
        assertThat(process.exitValue()).as(output()).isZero();
        return output();
    }

    /** Sends SIGTERM. */
    public String stop() throws IOException, InterruptedException {
        process.toHandle().destroy(); // Process.destroy would also close its standard input.
        return succeed();
    }

    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
