package org.cohrelay.sim.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.sim.channel.Air;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Interference;
import org.cohrelay.sim.channel.Propagation;
import org.cohrelay.station.Station;
import org.cohrelay.station.StreamFault;
import org.cohrelay.station.Transceiver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestbedTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 200})
    void anOverdrivenAmplifierGivesTenTimesItsOwnStationsPowerLimit(double limitMw) throws StreamFault {
        Propagation none = new Propagation(Impairments.FIELD, Double.POSITIVE_INFINITY, 1);
        Air air = new Air(Impairments.FIELD, none, Interference.NONE, 1);
        List<Transceiver> radios = new ArrayList<>();
        new Testbed(air, 1, round -> {}).add("relay", radio -> {
            radios.add(radio);
            return Station.relay("relay", limitMw, 0, radio);
        });
        Samples tone = Samples.zeros(1000);
        for (int n = 0; n < tone.length(); n++) {
            tone.set(n, Complex.polar(0.5, n));
        }

        radios.get(0).transmit(radios.get(0).now() + 10_000, tone, 70);

        assertThat(air.transmissions().get(0).meanPowerMw()).isCloseTo(10 * limitMw, withinPercentage(0.1));
    }
}
