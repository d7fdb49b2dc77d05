package org.cohrelay.hil;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import org.cohrelay.link.controller.PortHealth;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.sim.emulation.Emulator;
import org.cohrelay.sim.emulation.LineSettings;
import org.cohrelay.sim.testbed.Testbed;
import org.cohrelay.testing.Await;

/** An emulator and a serial radio in this process, on the two sides of its pseudo-terminals. */
public record VirtualTestbed(Emulator emulator, SerialRadio radio) implements AutoCloseable {
    /** Returns once the radio has found every station. */
    public static VirtualTestbed start(Testbed testbed, LineSettings lineSettings, Path folder) {
        int stations = testbed.stations().size();
        Emulator emulator = Emulator.start(testbed, lineSettings, folder, note -> {});
        List<PortName> ports =
                emulator.ports().stream().<PortName>map(PortName.Device::new).toList();
        SerialRadio radio = SerialRadio.open(
                ports, lineSettings.baud() == 0 ? PortName.DEFAULT_BAUD : lineSettings.baud(), note -> {});
        Await.until("every station", () -> radio.stations().size() == stations);
        return new VirtualTestbed(emulator, radio);
    }

    /** Over all ports. */
    public long total(ToLongFunction<PortHealth> count) {
        return radio.health().stream().mapToLong(count).sum();
    }

    public long bytesOnTheWires() {
        return total(port -> port.bytesSent() + port.bytesReceived());
    }

    @Override
    public void close() {
        try (emulator) {
            radio.close();
        }
    }
}
