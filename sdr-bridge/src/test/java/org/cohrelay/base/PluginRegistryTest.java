package org.cohrelay.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cohrelay.testing.PluginJar;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real jars, for a service of the test's own. The registry's entries are the plug-ins' names. */
public class PluginRegistryTest {
    /** The service. */
    public interface Named {
        String name();
    }

    private static final String SERVICE = Named.class.getName();
    private static final ClassLoader CLASS_PATH = Named.class.getClassLoader();

    /** Nested classes of one source file, which the tests put into jars one by one. */
    private static final String SOURCE = """
            package demo;
            import org.cohrelay.base.PluginRegistryTest.Named;
            public class P {
                public static class Library { public static String word() { return "borrowed"; } }
                public record Good() implements Named { public String name() { return "good"; } }
                public record Twin() implements Named { public String name() { return "GOOD"; } }
                public record Taken() implements Named { public String name() { return "Stock"; } }
                public record Borrower() implements Named { public String name() { return Library.word(); } }
                public static class Heir extends Library implements Named { public String name() { return "heir"; } }
                public record Comma() implements Named { public String name() { return "a,b"; } }
                public record Blank() implements Named { public String name() { return ""; } }
                public record Null() implements Named { public String name() { return null; } }
                public record NeedsArgument(String name) implements Named {}
                public record Unrelated() {}
                public record Throws() implements Named {
                    public Throws { if (true) throw new IllegalStateException("no licence"); }
                    public String name() { return "throws"; }
                }
                public record ThrowsStatically() implements Named {
                    static final int N = Integer.parseInt("x");
                    public String name() { return "static"; }
                }
                public record Context() implements Named {
                    public String name() {
                        return "context-" + (Thread.currentThread().getContextClassLoader() == getClass().getClassLoader());
                    }
                }
            }
            """;

    private static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile(@TempDir Path scratch) throws IOException {
        classes = PluginJar.compile(
                scratch,
                System.getProperty("java.class.path"),
                List.of(Files.writeString(scratch.resolve("P.java"), SOURCE)));
    }

    @Test
    void pluginsFollowTheBuiltInEntriesInTheOrderOfTheirJars() throws IOException {
        jar("b.jar", "Good");
        jar("a.JAR", "Borrower");
        new PluginJar().withClass(classes, "demo.P$Library").write(folder.resolve("library.jar"));
        Files.writeString(folder.resolve("notes.txt"), "not a jar");
        Files.writeString(folder.resolve("._b.jar"), "macOS attributes");

        assertThat(registry().all()).containsExactly("stock", "borrowed", "good");
        assertThat(registry().find("Good")).contains("good");
        assertThat(registry().find("bad")).isEmpty();
    }

    @Test
    void serviceFilesMayHaveCommentsRepeatsAndWindowsLineEnds() throws IOException {
        new PluginJar()
                .withClass(classes, "demo.P$Good")
                .declaring(SERVICE, "\uFEFF# Licence\r\n\r\n demo.P$Good # the one\r\ndemo.P$Good")
                .write(folder.resolve("a.jar"));

        assertThat(registry().all()).containsExactly("stock", "good");
    }

    @Test
    void aPluginIsCalledWithItsOwnContextClassLoader() throws IOException {
        jar("a.jar", "Context");
        ClassLoader before = Thread.currentThread().getContextClassLoader();

        assertThat(registry().all()).contains("context-true");
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
    }

    @Test
    void theClassPathIsSearchedAndAJarInBothPlacesCountsOnce() throws IOException {
        try (URLClassLoader classPath = classPath(jar("a.jar", "Good"))) {
            assertThat(registry("", classPath).all()).containsExactly("stock", "good");
            assertThat(registry(folder.toString(), classPath).all()).containsExactly("stock", "good");
        }
    }

    @Test
    void aBrokenJarOnTheClassPathIsNamed() throws IOException {
        Path jar = jar("my plug-in.jar", "Taken");
        try (URLClassLoader classPath = classPath(jar)) {
            assertThatThrownBy(registry("", classPath)::all).hasMessageStartingWith(jar + ": ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Taken            | has the same name as a built-in one. Rename it
            Borrower         | needs the class demo.P$Library, which is missing. Put the jar
            Heir             | needs the class demo.P$Library, which is missing. Put the jar
            Comma            | has the unusable name "a,b". Use up to 40
            Blank            | has the unusable name "". Use up to 40
            Null             | returned null. Correct the plug-in
            NeedsArgument    | cannot be constructed. Make it a public class
            Unrelated        | does not implement org.cohrelay.base.PluginRegistryTest$Named. Implement
            Throws           | threw java.lang.IllegalStateException: no licence at demo.P$Throws.<init>(P.java:
            ThrowsStatically | threw java.lang.NumberFormatException
            """)
    void aBrokenClassIsReportedWithItsJar(String name, String message) throws IOException {
        assertRefused(jar("a.jar", name), message);
    }

    @Test
    void aFileThatIsNotAJarIsNamed() throws IOException {
        jar("a.jar", "Good");
        assertRefused(Files.writeString(folder.resolve("b.jar"), "<html>404</html>"), "it is not a valid jar");
    }

    @Test
    void aMissingClassIsNamedEvenIfItIsForAnotherService() throws IOException {
        Path jar = new PluginJar()
                .declaring("org.cohrelay.sdr.SdrKind", "demo.Absent")
                .write(folder.resolve("a.jar"));
        assertRefused(jar, "the class demo.Absent is declared but missing");
    }

    @Test
    void aMisspeltServiceFileIsNamed() throws IOException {
        Path jar = new PluginJar().declaring("org.cohrelay.Policy", "demo.P").write(folder.resolve("a.jar"));
        assertRefused(jar, "META-INF/services/org.cohrelay.Policy is named after no interface");
    }

    @Test
    void aClassForANewerJavaIsNamed() throws IOException {
        byte[] bytes = Files.readAllBytes(classes.resolve("demo/P$Good.class"));
        bytes[7] = 127; // The low byte of the class file's major version.
        Path jar = new PluginJar()
                .with("demo/P$Good.class", bytes)
                .declaring(SERVICE, "demo.P$Good")
                .write(folder.resolve("a.jar"));
        assertRefused(jar, "needs a newer Java");
    }

    @ParameterizedTest
    @CsvSource({"Twin, has the same name as one in", "Good, is also declared by"})
    void aClashNamesBothJars(String second, String message) throws IOException {
        Path first = jar("a.jar", "Good");
        assertRefused(jar("b.jar", second), message + " " + first);
    }

    @Test
    void aMissingFolderOrAFileInItsPlaceIsNamed() throws IOException {
        Path absent = folder.resolve("absent");
        Path jar = jar("a.jar", "Good");

        assertThatThrownBy(registry(absent.toString(), CLASS_PATH)::all)
                .hasMessageStartingWith("COHRELAY_PLUGINS names " + absent + ", which cannot be found");
        assertThatThrownBy(registry(jar.toString(), CLASS_PATH)::all)
                .hasMessageStartingWith("COHRELAY_PLUGINS names " + jar + ", which is not a folder");
    }

    /** Twice: a failed load must not leave the registry with only its built-in entries. */
    private void assertRefused(Path jar, String message) {
        PluginRegistry<String> registry = registry();
        assertThatThrownBy(registry::all)
                .isInstanceOfAny(BadInputException.class, FailureException.class)
                .hasMessageStartingWith(jar + ": ")
                .hasMessageContaining(message);
        assertThatThrownBy(registry::all).hasMessageStartingWith(jar + ": ");
    }

    private Path jar(String file, String name) throws IOException {
        return new PluginJar()
                .withClass(classes, "demo.P$" + name)
                .declaring(SERVICE, "demo.P$" + name)
                .write(folder.resolve(file));
    }

    private static URLClassLoader classPath(Path jar) throws IOException {
        return new URLClassLoader(new URL[] {jar.toUri().toURL()}, CLASS_PATH);
    }

    private PluginRegistry<String> registry() {
        return registry(folder.toString(), CLASS_PATH);
    }

    private static PluginRegistry<String> registry(String folder, ClassLoader classPath) {
        return new PluginRegistry<>(
                "thing",
                name -> name,
                List.of("stock"),
                List.of(new PluginRegistry.Service<>(Named.class, Named::name, (plugin, named) -> plugin.name())),
                () -> new PluginLoader(folder, classPath));
    }
}
