package org.cohrelay.telemetry.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** One connection to the broker, which is never reused. Every wait in it is bounded. For one thread. */
final class BrokerConnection implements AutoCloseable {
    /** How many messages may await their acknowledgement together. */
    static final int WINDOW = 32;

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int AT_LEAST_ONCE = 1;
    private static final String ONLINE = "online";
    private static final String OFFLINE = "offline";

    /** Held so that its level lasts. We report each fault once ourselves. */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    private final BrokerSettings broker;
    private final MqttAsyncClient client;

    BrokerConnection(BrokerSettings broker) throws MqttException {
        this.broker = broker;
        // The address here is only checked for its form: the transport knows the real one.
        client = new MqttAsyncClient("tcp://localhost", broker.clientId(), new MemoryPersistence()) {
            @Override
            protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                return new NetworkModule[] {new BrokerSocket(broker, PATIENCE)};
            }
        };
    }

    void open() throws MqttException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval((int) PATIENCE.toSeconds());
        // Paho counts a message out of its window only after it has woken whoever waits for it.
        options.setMaxInflight(2 * WINDOW + 1);
        options.setWill(broker.url().statusTopic(), OFFLINE.getBytes(UTF_8), AT_LEAST_ONCE, true);
        broker.credentials().ifPresent(credentials -> {
            options.setUserName(credentials.username());
            if (!credentials.password().isEmpty()) {
                options.setPassword(credentials.password().toCharArray());
            }
        });
        await(client.connect(options));
        announce(ONLINE);
    }

    /** Sends at most {@link #WINDOW} rounds, and runs {@code onAcknowledged} for each in turn as the broker takes it. */
    void send(List<byte[]> rounds, Runnable onAcknowledged) throws MqttException {
        if (!client.isConnected()) {
            throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
        }
        List<IMqttToken> receipts = new ArrayList<>();
        for (byte[] round : rounds) {
            receipts.add(client.publish(broker.url().roundTopic(), round, AT_LEAST_ONCE, false));
        }
        for (IMqttToken receipt : receipts) {
            await(receipt);
            onAcknowledged.run();
        }
    }

    /** A broker sends no will after an orderly end, so this says the same. */
    void signOff() throws MqttException {
        announce(OFFLINE);
        await(client.disconnect(0));
    }

    /** Paho's own {@code close} would free nothing more, and clears fields that its ending threads still read. */
    @Override
    public void close() throws MqttException {
        client.disconnectForcibly(0, 0, false);
    }

    private void announce(String status) throws MqttException {
        await(client.publish(broker.url().statusTopic(), status.getBytes(UTF_8), AT_LEAST_ONCE, true));
    }

    private static void await(IMqttToken token) throws MqttException {
        token.waitForCompletion(PATIENCE.toMillis());
    }
}
