package org.cohrelay.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** IEEE 802.15.4 and Bluetooth radios as a PlutoSDR heard them. The figures are from two independent NumPy correlators. */
class RealCapturesTest {
    @ParameterizedTest
    @CsvSource({
        "802154_84B.dat, 7054, 7390, -11.61, 0.990",
        "802154_short_includeCRC.dat, 2957, 12909, -12.94, 0.994",
        "802154_tone_0dBm_8dBm_0MHz.dat, 7295, 7453, -12.21, 0.989",
        "BLE_802154_0dBm_8dBm_0MHz.dat, 4893, 27097, -8.76, 0.857"
    })
    void findsEachFrameOnce(String capture, int sample, double cfoHz, double gainDb, double correlation)
            throws IOException {
        assertThat(detections(capture)).singleElement().satisfies(frame -> {
            assertThat(frame.get("sample").intValue()).isCloseTo(sample, within(2));
            assertThat(frame.get("cfo_hz").doubleValue()).isCloseTo(cfoHz, within(200.0));
            assertThat(frame.get("gain_db").doubleValue()).isCloseTo(gainDb, within(0.3));
            assertThat(frame.get("correlation").doubleValue()).isCloseTo(correlation, within(0.01));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"BLE_124B.dat", "nrf_IQ.dat"})
    void findsNothingInOtherSystemsBursts(String capture) throws IOException {
        assertThat(detections(capture)).isEmpty();
    }

    private static JsonNode detections(String capture) throws IOException {
        Path folder = Needs.shared("data/iq");
        return RecordedFixtures.json(
                        "estimate",
                        folder.resolve(capture),
                        "--pilot",
                        folder.resolve("802154-sync-header.cf32"),
                        "--sample-rate",
                        "10e6")
                .get(0)
                .get("detections");
    }
}
