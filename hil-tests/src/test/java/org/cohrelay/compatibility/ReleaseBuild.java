package org.cohrelay.compatibility;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;

/** A release's sources and jar, built once from git history and kept under {@code target/releases}. */
record ReleaseBuild(Path root) {
    /** Enough to download the release's libraries on a slow machine. */
    private static final int BUILD_TIMEOUT_MINUTES = 15;

    static synchronized ReleaseBuild of(Release release) throws IOException, InterruptedException {
        Path cache = Files.createDirectories(Needs.projectRoot().resolve("hil-tests/target/releases"));
        Path root = cache.resolve(release.commit());
        Path finished = root.resolve("build-finished");
        // The lock keeps the other test JVM waiting, and is released when the channel closes.
        try (FileChannel lockFile = FileChannel.open(cache.resolve("lock"), CREATE, WRITE)) {
            lockFile.lock();
            if (!Files.exists(finished)) {
                export(release, Files.createDirectories(root));
                build(release, root);
                Files.createFile(finished);
            }
        }
        return new ReleaseBuild(root);
    }

    Path jar() {
        return root.resolve("firmware-java/target/cohrelay.jar");
    }

    ChildProcess start(Object... arguments) {
        return ChildProcess.ofJar(jar(), arguments);
    }

    private static void export(Release release, Path root) {
        String git = Needs.program("git", "git").toString();
        String project = Needs.projectRoot().toString();
        try (ChildProcess lookUp =
                new ChildProcess(new ProcessBuilder(git, "-C", project, "cat-file", "-t", release.commit()))) {
            Needs.that(
                    lookUp.awaitExit() == 0,
                    release + " is not in this checkout's git history: use a full clone (" + lookUp.err() + ")");
        }
        String archive = root.resolve("sources.tar").toString();
        succeed(git, "-C", project, "archive", "--output", archive, release.commit());
        succeed("tar", "-xf", archive, "-C", root.toString());
    }

    private static void succeed(String... command) {
        try (ChildProcess program = new ChildProcess(new ProcessBuilder(command))) {
            program.succeed();
        }
    }

    /** Never {@code install}, which would overwrite the user's own artifacts of that version. */
    private static void build(Release release, Path root) throws IOException, InterruptedException {
        List<String> command = maven();
        command.addAll(List.of("-Dquick", "-Dmaven.test.skip", "-pl", "firmware-java", "-am", "package"));
        Path log = root.resolve("build.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process maven = builder.start();
        try {
            boolean built = maven.waitFor(BUILD_TIMEOUT_MINUTES, TimeUnit.MINUTES) && maven.exitValue() == 0;
            assertThat(built)
                    .withFailMessage("%s did not build:%n%s", release, Files.readString(log))
                    .isTrue();
        } finally {
            maven.destroyForcibly();
        }
    }

    /** The Maven that runs the tests, with its repository and offline mode. An IDE passes none of them. */
    private static List<String> maven() {
        String home = System.getProperty("cohrelay.maven.home");
        Path program = home == null ? Needs.program("mvn", "maven") : Path.of(home, "bin", "mvn");
        List<String> command = new ArrayList<>(List.of(program.toString(), "--batch-mode", "--quiet"));
        String repository = System.getProperty("cohrelay.maven.repository");
        if (repository != null) {
            command.add("-Dmaven.repo.local=" + repository);
        }
        if ("offline=true".equals(System.getProperty("cohrelay.maven.mode"))) {
            command.add("--offline");
        }
        return command;
    }
}
