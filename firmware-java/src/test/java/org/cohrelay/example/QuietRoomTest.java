package org.cohrelay.example;

import static org.assertj.core.api.Assertions.assertThat;

import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;

class QuietRoomTest {
    @Test
    void aListedKindIsFoundByItsName() {
        Invocation check = Invocation.of("station", "--sdr=quiet-room", "--device=any", "--check");

        assertThat(check.out()).as(check.err()).startsWith("A radio in a quiet room streams with hardware time");
    }

    @Test
    void itIsGuardedWithNoCodeOfItsOwn() {
        assertThat(Invocation.of("station", "--sdr=quiet-room", "--device=any", "--tone=1")
                        .err())
                .contains("transmission is not enabled");
        assertThat(Invocation.of(
                                "station",
                                "--sdr=quiet-room",
                                "--device=any",
                                "--tone=1",
                                "--transmit",
                                "--frequency-mhz=868")
                        .err())
                .contains("allow-out-of-band");
    }
}
