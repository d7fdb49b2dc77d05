package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cohrelay.testing.Await;
import org.cohrelay.testing.Needs;

/** The packaged jar, running as a process of its own. Closing kills it. */
public final class ProgramProcess implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final List<String> out = Collections.synchronizedList(new ArrayList<>());
    private final List<String> err = Collections.synchronizedList(new ArrayList<>());
    private final List<Thread> readers;

    private ProgramProcess(Process process) {
        this.process = process;
        readers = List.of(
                gather(process.inputReader(StandardCharsets.UTF_8), out),
                gather(process.errorReader(StandardCharsets.UTF_8), err));
    }

    public static Path jar() {
        Path jar = Needs.projectRoot().resolve("firmware-java/target/cohrelay.jar");
        Needs.that(Files.exists(jar), "the jar is not built: use mvn verify");
        return jar;
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Each argument is taken as its {@code toString}. */
    public static ProgramProcess start(Object... arguments) {
        return start(Map.of(), arguments);
    }

    public static ProgramProcess start(Map<String, String> environment, Object... arguments) {
        ProcessBuilder builder = command(jar(), arguments);
        builder.environment().putAll(environment);
        return start(builder);
    }

    /** Another version's jar. */
    public static ProgramProcess startJar(Path jar, Object... arguments) {
        return start(command(jar, arguments));
    }

    /** Any other command, such as the launcher. */
    public static ProgramProcess start(ProcessBuilder builder) {
        try {
            return new ProgramProcess(builder.start());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public OutputStream in() {
        return process.getOutputStream();
    }

    /** The lines of standard output so far. */
    public List<String> out() {
        return List.copyOf(out);
    }

    public String err() {
        return String.join("\n", List.copyOf(err));
    }

    /** Standard output so far, as JSON lines. */
    public List<JsonNode> json() {
        return out().stream().map(ProgramProcess::parse).toList();
    }

    /** A simulation's rounds, as real stations would give them. */
    public List<JsonNode> jsonWithoutTruth() {
        return json().stream()
                .<JsonNode>map(round -> ((ObjectNode) round).remove(List.of("truth", "ideal_mse")))
                .toList();
    }

    /** Waits for a JSON line, from index {@code from} on, and returns its index. */
    public int awaitJson(int from, Predicate<JsonNode> wanted) {
        for (int index = from; ; index++) {
            int line = index;
            await("line " + line + " of JSON", program -> out.size() > line);
            if (wanted.test(parse(out.get(line)))) {
                return line;
            }
            assertThat(line - from).as("lines passed over; %s", this).isLessThan(2000);
        }
    }

    /** Fails if the program ends first. */
    public void await(String what, Predicate<ProgramProcess> condition) {
        Await.until(() -> what + "; " + this, () -> hasEnded() || condition.test(this));
        assertThat(condition.test(this)).as("%s; %s", what, this).isTrue();
    }

    /** Waits for it to end by itself, and returns its exit status. */
    public int awaitExit() {
        Await.until(() -> "its end; " + this, this::hasEnded);
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        handle().destroy();
        return awaitExit();
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        handle().destroyForcibly();
        awaitExit();
    }

    /** Sends a signal by its name, such as {@code STOP}. */
    public void signal(String name) {
        try (ProgramProcess shell = start(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()))) {
            assertThat(shell.awaitExit()).isZero();
        }
    }

    @Override
    public void close() {
        kill();
    }

    @Override
    public String toString() {
        List<String> lines = out();
        return "last output: " + lines.subList(Math.max(0, lines.size() - 3), lines.size()) + "; errors: " + err();
    }

    private boolean hasEnded() {
        return !process.isAlive() && readers.stream().noneMatch(Thread::isAlive);
    }

    private static ProcessBuilder command(Path jar, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:+UseSerialGC", "-jar", jar.toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    private static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (JsonProcessingException fault) {
            throw new AssertionError("not JSON: " + line, fault);
        }
    }

    private static Thread gather(BufferedReader stream, List<String> lines) {
        Thread reader = new Thread(() -> stream.lines().forEach(lines::add));
        reader.setDaemon(true);
        reader.start();
        return reader;
    }
}
