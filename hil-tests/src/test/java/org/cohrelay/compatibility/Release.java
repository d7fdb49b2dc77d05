package org.cohrelay.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cohrelay.testing.Needs;

/** A published version, whose users' programs, scripts, stations and recordings must go on working. */
record Release(String version, String commit) {
    static final List<Release> ALL = List.of(
            // One release a line, each with a folder of fixtures.
            new Release("0.1.0", "3b4ce5ef37537b85f93ab9f0c9ca1bb3998019ae"));

    Path fixture(String name) {
        return Needs.projectRoot()
                .resolve("hil-tests/src/test/resources/compatibility")
                .resolve(version)
                .resolve(name);
    }

    List<String> lines(String fixture) throws IOException {
        return Files.readAllLines(fixture(fixture));
    }

    @Override
    public String toString() {
        return "release " + version;
    }
}
