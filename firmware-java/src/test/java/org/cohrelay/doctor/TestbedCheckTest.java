package org.cohrelay.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.sim.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestbedCheckTest {
    private static final ControllerSettings SETTINGS =
            Trial.gains(-70, -70, -70).start().settings;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sink:s relay:r node:a node:b         | ok: A sink, a relay and 2 nodes.
            sink:s node:a                        | warning: no relay answers
            relay:r node:a                       | failed: no sink answers
            sink:s relay:r                       | failed: no node answers
            sink:s sink:t relay:r node:a         | failed: there is more than one sink: "s", "t"
            sink:s relay:r relay:q node:a        | failed: there is more than one relay
            sink:s relay:r node:a node:a         | failed: more than one station has the id "a"
            sink:s relay:r node:a node:b:1       | "b": the station's own limit holds every node to 0.0 dBm
            sink:s relay:r:0.1 node:a            | holds the relay to -10.0 dBm, where the controller allows 10.0
            """)
    void theStationsMustMakeATestbed(String stations, String finding) {
        assertThat(findings(stations, true)).contains(finding);
    }

    @Test
    void aStationIsNotCalledMissingWhileAPortIsUnheard() {
        assertThat(findings("node:a", false)).startsWith("skipped").hasLineCount(1);
    }

    private static String findings(String stations, boolean complete) {
        List<StationInfo> infos = Stream.of(stations.split(" ", -1))
                .map(station -> (station + ":10").split(":", -1))
                .map(part -> new StationInfo(
                        part[1], Role.valueOf(part[0].toUpperCase(Locale.ROOT)), Float.parseFloat(part[2]), 1, 1))
                .toList();
        return FakePi.shown(new TestbedCheck(infos, complete, SETTINGS).findings());
    }
}
