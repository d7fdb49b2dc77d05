package org.cohrelay.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.SSLSocketFactory;
import org.cohrelay.base.BadInputException;
import org.cohrelay.telemetry.mqtt.BrokerSettings;
import org.cohrelay.telemetry.mqtt.BrokerUrl;
import org.cohrelay.telemetry.mqtt.Credentials;
import org.cohrelay.telemetry.mqtt.MqttPublisher;
import org.cohrelay.telemetry.mqtt.TlsTrust;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that send rounds to a broker. A picocli mixin. */
final class MqttOptions {
    /** Well inside the patience of {@link StopSignal}. */
    private static final Duration LAST_WAIT = Duration.ofSeconds(5);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Send each round to mqtt://HOST[:PORT][/PREFIX], or mqtts:// for TLS.")
    private @Nullable String url;

    @Option(
            names = "--mqtt-credentials",
            paramLabel = "FILE",
            description = "Holds the lines username = NAME and password = SECRET.")
    private @Nullable Path credentials;

    @Option(
            names = "--mqtt-ca",
            paramLabel = "FILE",
            description = "Trust only these certificate authorities (default: the system's).")
    private @Nullable Path authorities;

    @Option(names = "--mqtt-client-id", paramLabel = "ID", description = "Our name at the broker (default: random).")
    private @Nullable String clientId;

    @Option(
            names = "--mqtt-queue",
            paramLabel = "ROUNDS",
            description = "How many may wait for the broker before the oldest is dropped (default: 5000).")
    private @Nullable Integer queue;

    boolean isGiven() {
        return url != null || credentials != null || authorities != null || clientId != null || queue != null;
    }

    /** Checks the options and reads their files, without connecting. */
    Optional<MqttPublisher> publisher() {
        if (url == null) {
            if (isGiven()) {
                throw new BadInputException("MQTT options are given without a broker", "Name one with --mqtt");
            }
            return Optional.empty();
        }
        BrokerUrl address = BrokerUrl.parse(url);
        int mostQueued = (int) RangeCheck.within("--mqtt-queue", Objects.requireNonNullElse(queue, 5000), 1, 1e6, "");
        BrokerSettings broker = new BrokerSettings(address, tls(address), credentials(address), clientId());
        return Optional.of(new MqttPublisher(broker, mostQueued, LAST_WAIT, Clock.systemUTC(), this::note));
    }

    private Optional<SSLSocketFactory> tls(BrokerUrl address) {
        if (address.tls()) {
            return Optional.of(authorities == null ? TlsTrust.system() : TlsTrust.only(authorities));
        }
        if (authorities != null) {
            throw new BadInputException("--mqtt-ca is given, but mqtt:// has no TLS", "Write mqtts://");
        }
        return Optional.empty();
    }

    private Optional<Credentials> credentials(BrokerUrl address) {
        if (credentials == null) {
            return Optional.empty();
        }
        Credentials read = Credentials.read(credentials);
        if (anyoneCanRead(credentials)) {
            note(credentials + ": every user can read this password. Take that away with chmod o-r.");
        }
        if (!address.tls() && !address.isLoopback()) {
            note("mqtt:// sends the password unencrypted. Use mqtts://.");
        }
        return Optional.of(read);
    }

    private String clientId() {
        if (clientId == null) {
            // Every broker must take up to 23 letters and digits.
            return "cohrelay"
                    + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 15);
        }
        if (!clientId.matches("\\p{Graph}{1,128}")) {
            throw new BadInputException(
                    "--mqtt-client-id cannot be used", "Give from 1 to 128 ASCII characters, with no spaces");
        }
        return clientId;
    }

    private static boolean anyoneCanRead(Path file) {
        try {
            return Files.isRegularFile(file)
                    && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ);
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    private void note(String sentence) {
        Notes.print(command, List.of(sentence));
    }
}
