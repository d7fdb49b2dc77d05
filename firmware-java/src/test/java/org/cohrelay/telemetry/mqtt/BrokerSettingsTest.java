package org.cohrelay.telemetry.mqtt;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerSettingsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "mqtt://broker, false, broker, 1883, cohrelay",
        "MQTTS://my_broker.lab/, true, my_broker.lab, 8883, cohrelay",
        "mqtt://[::1]:1884/lab/bench%201/, false, ::1, 1884, lab/bench 1",
        "mqtt://localhost/Küche, false, localhost, 1883, Küche"
    })
    void readsUrls(String text, boolean tls, String host, int port, String prefix) {
        assertThat(BrokerUrl.parse(text)).isEqualTo(new BrokerUrl(tls, host, port, prefix));
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://me:hunter2@broker, --mqtt-credentials",
        "mqtt://broker?password=hunter2, --mqtt-credentials",
        "mqtt://me:hunter2, not a broker's address",
        "http://broker, not a broker's address",
        "mqtt://broker:65536, port",
        "mqtt://broker/lab/#, topic",
        "mqtt://broker/a+b, topic",
        "mqtt://broker/a%2Bb, topic",
        "mqtt://broker/a%00b, topic",
        "mqtt://broker/📡, topic",
        "mqtt://broker/$SYS, topic",
        "mqtt://broker/100%, stray %"
    })
    void refusesUrlsWithoutRepeatingThem(String text, String cause) {
        assertThatThrownBy(() -> BrokerUrl.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aPasswordIsTakenAsItIsWritten() throws IOException {
        Path file = Files.writeString(
                folder.resolve("login"), "# Ours\r\nUsername=me\r\n\r\npassword = \" a#b\\=é\"\r\n", UTF_16);

        assertThat(Credentials.read(file)).isEqualTo(new Credentials("me", " a#b\\=é"));
        assertThat(Credentials.read(file).toString()).doesNotContain("a#b");
    }

    @ParameterizedTest
    @CsvSource({
        "me:hunter2, line 1: it sets neither",
        "password = hunter2, it has no username",
        "password = hunter2;password = hunter2, line 2: password is set a second time"
    })
    void refusesCredentialsWithoutRepeatingThem(String lines, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("login"), lines.replace(';', '\n'));

        assertThatThrownBy(() -> Credentials.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }
}
