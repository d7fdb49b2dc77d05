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

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int AT_LEAST_ONCE = 1;
    private static final String ONLINE = "online";
    private static final String OFFLINE = "offline";

    /**
     * A strong reference, or the logger's level would be lost. Paho's log is off, since the publisher reports faults.
     */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    private final BrokerSettings broker;
    private final MqttAsyncClient client;

    BrokerConnection(BrokerSettings broker) throws MqttException {
        this.broker = broker;
        // Paho only checks the form of this address. BrokerSocket connects to the real one.
        client = new MqttAsyncClient("tcp://localhost", broker.clientId(), new MemoryPersistence()) {
            @Override
            protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                return new NetworkModule[] {new BrokerSocket(broker, TIMEOUT)};
            }
        };
    }

    void open() throws MqttException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval((int) TIMEOUT.toSeconds());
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
        publishStatus(ONLINE);
    }

    /** Publishes at most {@link #WINDOW} rounds, and runs {@code onAcknowledged} for each acknowledgement, in order. */
    void send(List<byte[]> rounds, Runnable onAcknowledged) throws MqttException {
        if (!client.isConnected()) {
            throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
        }
        List<IMqttToken> tokens = new ArrayList<>();
        for (byte[] round : rounds) {
            tokens.add(client.publish(broker.url().roundTopic(), round, AT_LEAST_ONCE, false));
        }
        for (IMqttToken token : tokens) {
            await(token);
            onAcknowledged.run();
        }
    }

    /** Disconnects cleanly. The broker then sends no will, so the offline status is published first. */
    void disconnect() throws MqttException {
        publishStatus(OFFLINE);
        await(client.disconnect(0));
    }

    /** Paho's own {@code close} would free nothing more, and clears fields that its ending threads still read. */
    @Override
    public void close() throws MqttException {
        client.disconnectForcibly(0, 0, false);
    }

    private void publishStatus(String status) throws MqttException {
        await(client.publish(broker.url().statusTopic(), status.getBytes(UTF_8), AT_LEAST_ONCE, true));
    }

    private static void await(IMqttToken token) throws MqttException {
        token.waitForCompletion(TIMEOUT.toMillis());
    }
}
