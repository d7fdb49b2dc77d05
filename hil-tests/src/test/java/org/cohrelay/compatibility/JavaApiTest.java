package org.cohrelay.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.model.JApiClass;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.cohrelay.testing.ChildProcess;
import org.junit.jupiter.api.io.TempDir;

/** Java code that was written for a release must still link and compile. */
class JavaApiTest {
    @ForEachRelease
    void theApiIsBinaryAndSourceCompatible(Release release) throws Exception {
        List<String> api = release.lines("api.txt");

        List<JApiClass> types = ApiComparison.compare(ReleaseBuild.of(release).jar(), ChildProcess.jar(), api);

        assertThat(api)
                .as("each line of api.txt names something in %s", release)
                .allMatch(entry -> types.stream()
                        .flatMap(type -> type.getOldClass().stream())
                        .anyMatch(type -> ApiComparison.covers(entry, type)));
        List<String> breaks = types.stream()
                .flatMap(type -> ApiComparison.breaks(type).stream())
                .toList();
        assertThat(breaks)
                .withFailMessage("The Java API of %s is broken:%n  %s", release, String.join("\n  ", breaks))
                .isEmpty();
    }

    /** Release 0.1.0's third example, QuietRoom, uses the simulator, which is not API. */
    @ForEachRelease
    void theLibraryExamplesCompileAndRun(Release release, @TempDir Path classes) throws Exception {
        Path examples = ReleaseBuild.of(release).root().resolve("firmware-java/src/test/java/org/cohrelay/example");
        String classPath = ChildProcess.jar() + File.pathSeparator + classes;
        StringWriter messages = new StringWriter();

        int status = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        new PrintWriter(messages),
                        new PrintWriter(messages),
                        "-cp",
                        classPath,
                        "-d",
                        classes.toString(),
                        examples.resolve("HalfPowerStudy.java").toString(),
                        examples.resolve("ComfortShare.java").toString());

        assertThat(status).as("%s", messages).isZero();
        try (ChildProcess study = new ChildProcess(
                new ProcessBuilder(ChildProcess.java(), "-cp", classPath, "org.cohrelay.example.HalfPowerStudy"))) {
            assertThat(study.awaitExit()).as("%s", study).isZero();
            assertThat(study.out()).hasSize(3).last().asString().startsWith("half-power");
        }
    }
}
