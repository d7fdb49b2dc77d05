package org.cohrelay.hil;

import java.util.function.Consumer;
import org.cohrelay.radio.Radio;
import org.cohrelay.sim.emulation.LineSettings;
import org.cohrelay.sim.testbed.Testbed;

/** Over pseudo-terminals that flip a bit in every few hundred bytes, so that much has to be sent again. */
class SerialRadioTest extends RadioContract {
    @Override
    void drive(Testbed testbed, Consumer<Radio> script) {
        try (VirtualTestbed virtual = VirtualTestbed.start(testbed, new LineSettings(1, 921_600, 3e-4, 1), folder)) {
            script.accept(virtual.radio());
        }
    }
}
