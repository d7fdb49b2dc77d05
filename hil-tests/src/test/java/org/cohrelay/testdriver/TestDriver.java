package org.cohrelay.testdriver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;

/** Builds the SoapySDR module in src/test/cpp, once for each run of the tests. */
final class TestDriver {
    private static Path module;

    private TestDriver() {}

    /** Loads the module into this process, and returns the folder that SOAPY_SDR_PLUGIN_PATH must name for others. */
    static synchronized Path load() {
        Path compiler = Needs.program("g++", "g++");
        Needs.that(
                Files.exists(Path.of("/usr/include/SoapySDR/Device.hpp")),
                "SoapySDR's headers are not installed (Debian package libsoapysdr-dev)");
        if (module == null) {
            Path built = build(compiler, Needs.projectRoot().resolve("hil-tests"));
            String error = NativeLibrary.getInstance("libSoapySDR.so.0.8")
                    .getFunction("SoapySDR_loadModule")
                    .invokeString(new Object[] {built.toString()}, false);
            assertThat(error).isEmpty();
            module = built;
        }
        return module.getParent();
    }

    private static Path build(Path compiler, Path tests) {
        try {
            // A folder for each test JVM, or one would overwrite the library that another has loaded.
            Path built = Files.createDirectories(tests.resolve(
                            "target/soapy-" + ProcessHandle.current().pid()))
                    .resolve("libTestDriver.so");
            Path source = tests.resolve("src/test/cpp/TestDriver.cpp");
            try (ChildProcess compile = new ChildProcess(
                    tests,
                    compiler,
                    "-std=c++17",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-shared",
                    "-fPIC",
                    source,
                    "-o",
                    built,
                    "-lSoapySDR")) {
                compile.succeed();
            }
            return built;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
