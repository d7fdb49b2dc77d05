package org.cohrelay.sim.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cohrelay.link.transport.Connection;
import org.junit.jupiter.api.Test;

class EmulatedBusTest {
    /** Sends zeros without end, and takes anything. */
    private static final class Zeros implements Connection {
        @Override
        public int read(byte[] buffer) {
            Arrays.fill(buffer, (byte) 0);
            return buffer.length;
        }

        @Override
        public void write(byte[] bytes) {}

        @Override
        public void close() {}
    }

    @Test
    void bitsFlipAtTheGivenRateInBothDirections() throws IOException {
        EmulatedBus bus = new EmulatedBus(new Zeros(), new LineSettings(1, 0, 1e-4, 1), 0);
        int inbound = 0;
        int outbound = 0;
        byte[] buffer = new byte[32];
        for (int piece = 0; piece < 400_000; piece++) {
            assertThat(bus.read(buffer)).isEqualTo(buffer.length);
            inbound += BitSet.valueOf(buffer).cardinality();
            outbound += BitSet.valueOf(bus.carry(List.of(new byte[32]))).cardinality();
        }
        // 10,240 are expected, with a standard deviation of 101.
        assertThat(inbound).isCloseTo(10_240, within(400));
        assertThat(outbound).isCloseTo(10_240, within(400));
    }

    @Test
    void simultaneousTransmissionsCollide() {
        EmulatedBus bus = new EmulatedBus(new Zeros(), new LineSettings(1, 0, 0, 1), 0);
        assertThat(bus.carry(List.of(new byte[] {0x0f, 0x33}, new byte[] {0x55, 0x0f, 0x42})))
                .containsExactly(0x05, 0x03, 0x42);
    }

    @Test
    void bytesAreNeverFasterThanTheBaudRate() throws IOException {
        EmulatedBus bus = new EmulatedBus(new Zeros(), new LineSettings(1, 115_200, 0, 1), 0);
        long start = System.nanoTime();
        bus.write(new byte[576]);
        byte[] buffer = new byte[1];
        for (int count = 0; count < 576; ) {
            count += bus.read(buffer);
        }
        assertThat(System.nanoTime() - start).isGreaterThan(99_900_000);
    }
}
