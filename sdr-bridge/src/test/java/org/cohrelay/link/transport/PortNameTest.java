package org.cohrelay.link.transport;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PortNameTest {
    @Test
    void takesHostNamesAndIpv6Addresses() {
        assertThat(PortName.parse(" TCP://localhost:4001/")).isEqualTo(new PortName.Tcp("localhost", 4001));
        assertThat(PortName.parse("tcp://[::1]:4001")).hasToString("tcp://[::1]:4001");
    }
}
