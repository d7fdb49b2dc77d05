package org.cohrelay.platform.gpio;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProviderImpl;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Pi4J's mock, with a contact on the input, which follows its pull while that is open, and a probe on each output. */
public final class MockBoard implements Pins.Board {
    private final Map<Integer, List<DigitalState>> levels = new ConcurrentHashMap<>();

    /** What the closed contact ties the input to; null when it is open. */
    public volatile DigitalState contact = DigitalState.LOW;

    /** The pin that can be neither claimed nor used. */
    public volatile int broken = -1;

    @Override
    public Pins claim(Pinout pinout) {
        return new Pi4jPins(pinout, new Inputs(), new Probes());
    }

    /** Each level that an output has had, in order. */
    public List<DigitalState> levels(int pin) {
        return List.copyOf(levels.getOrDefault(pin, List.of()));
    }

    private void requireWorking(int pin) {
        if (pin == broken) {
            throw new IllegalStateException("Device or resource busy");
        }
    }

    private final class Inputs extends MockDigitalInputProviderImpl {
        @Override
        public DigitalInput create(DigitalInputConfig config) {
            requireWorking(config.address());
            DigitalInput input = new MockDigitalInput(this, config) {
                @Override
                public DigitalState state() {
                    requireWorking(config.address());
                    return Objects.requireNonNullElse(
                            contact, DigitalState.getState(config.pull() == PullResistance.PULL_UP));
                }
            };
            context.registry().add(input);
            return input;
        }
    }

    private final class Probes extends MockDigitalOutputProviderImpl {
        @Override
        public DigitalOutput create(DigitalOutputConfig config) {
            requireWorking(config.address());
            List<DigitalState> seen = new CopyOnWriteArrayList<>();
            levels.put(config.address(), seen);
            DigitalOutput output = new MockDigitalOutput(this, config) {
                @Override
                public DigitalOutput state(DigitalState level) {
                    requireWorking(config.address());
                    if (level != state()) {
                        seen.add(level);
                    }
                    return super.state(level);
                }
            };
            context.registry().add(output);
            return output;
        }
    }
}
