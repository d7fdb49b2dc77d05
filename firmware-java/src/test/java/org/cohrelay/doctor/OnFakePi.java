package org.cohrelay.doctor;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a Pi of its own. */
abstract class OnFakePi {
    FakePi pi;

    @BeforeEach
    void layOut(@TempDir Path root) throws IOException {
        pi = new FakePi(root);
    }

    @AfterEach
    void clear() throws IOException {
        pi.unlink();
    }
}
