package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.radio.Radio;
import org.cohrelay.sim.emulation.Emulator;
import org.cohrelay.sim.emulation.LineSettings;
import org.cohrelay.sim.testbed.Testbed;
import org.cohrelay.testing.Await;
import org.junit.jupiter.api.Test;

/** Every line is behind a device server. */
class TcpRadioTest extends RadioContract {
    private List<DeviceServer> servers = List.of();

    @Override
    void drive(Testbed testbed, Consumer<Radio> script) {
        try (Emulator emulator = Emulator.start(testbed, new LineSettings(2, 0, 0, 1), folder, note -> {})) {
            servers = emulator.ports().stream().map(DeviceServer::new).toList();
            List<PortName> names = servers.stream().map(DeviceServer::name).toList();
            try (SerialRadio radio = SerialRadio.open(names, PortName.DEFAULT_BAUD, note -> {})) {
                Await.until("every station", () -> radio.stations().size() == 5);
                script.accept(radio);
            } finally {
                servers.forEach(DeviceServer::close);
            }
        }
    }

    @Test
    void connectsAgainWhenTheServerHangsUp() {
        drive(SimulatedTestbeds.even(3).testbed(), radio -> {
            try {
                servers.get(2).hangUp();
            } catch (IOException fault) {
                throw new AssertionError(fault);
            }
            Await.until(
                    "the line's return",
                    () -> ((SerialRadio) radio).health().get(2).reopens() == 1
                            && radio.stations().size() == 5);
            assertThat(radio.push(1, Map.of("n1", SimulatedTestbeds.direct(1)))).containsExactly("n1");
        });
    }
}
