package org.cohrelay.hil;

import java.util.function.Consumer;
import org.cohrelay.radio.Radio;
import org.cohrelay.sim.testbed.InProcessRadio;
import org.cohrelay.sim.testbed.Testbed;

class InProcessRadioTest extends RadioContract {
    @Override
    void drive(Testbed testbed, Consumer<Radio> script) {
        try (Radio radio = new InProcessRadio(testbed)) {
            script.accept(radio);
        }
    }
}
