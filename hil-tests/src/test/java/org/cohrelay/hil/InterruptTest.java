package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;

class InterruptTest {
    @Test
    void ctrlCEndsTheRoundPrintsTheSummaryAndExitsWithZero() {
        // A shell leaves SIGINT ignored in what it starts in the background, as a CI job may be.
        List<String> command = List.of(
                "env",
                "--default-signal=INT",
                ChildProcess.java(),
                "-jar",
                Needs.projectRoot().resolve("firmware-java/target/cohrelay.jar").toString(),
                "run",
                "--nodes",
                "3",
                "--rounds",
                "1000000",
                "--interval",
                "0.05");
        try (ChildProcess run = new ChildProcess(new ProcessBuilder(command))) {
            run.await("two rounds", program -> program.out().size() >= 2);

            run.signal("INT");

            assertThat(run.awaitExit()).isZero();
            assertThat(run.out()).last().asString().startsWith("direct AirComp");
            assertThat(run.err()).isEmpty();
        }
    }
}
