package org.cohrelay.telemetry.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;
import org.cohrelay.telemetry.report.JsonText;
import org.cohrelay.telemetry.report.RoundJson;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundReport;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Queues each round, and keeps a thread of its own connecting and sending, so that no broker can delay a round. */
public final class MqttPublisher implements RoundListener {
    private static final long MAX_QUEUED_BYTES = 8 << 20;
    private static final Duration FIRST_BACK_OFF = Duration.ofMillis(250);
    private static final Duration MAX_BACK_OFF = Duration.ofSeconds(10);

    /** How soon a connection that was lost while idle is noticed. */
    private static final Duration IDLE_CHECK = Duration.ofMillis(500);

    private final BrokerSettings broker;
    private final Duration closeTimeout;
    private final Clock clock;
    private final Consumer<String> notes;
    private final PublishQueue queue;
    private final Thread sender = new Thread(this::keepSending, "mqtt");

    /** Only the sender writes it. */
    private volatile ConnectionState state = new ConnectionState(false, "");

    /**
     * Set when the close timeout has passed. An interrupt alone would not do, as Paho turns it into an ordinary fault.
     */
    private volatile boolean abandoned;

    private record ConnectionState(boolean connected, String fault) {}

    /**
     * Connects to nothing until {@link #start}.
     *
     * @param closeTimeout how long {@link #close} may take to send what is queued
     * @param clock dates each round
     * @param notes takes a sentence, from any thread, when the connection fails in a new way or comes back
     */
    public MqttPublisher(
            BrokerSettings broker, int maxQueued, Duration closeTimeout, Clock clock, Consumer<String> notes) {
        this.broker = broker;
        this.closeTimeout = closeTimeout;
        this.clock = clock;
        this.notes = notes;
        queue = new PublishQueue(maxQueued, MAX_QUEUED_BYTES);
    }

    public void start() {
        sender.setDaemon(true);
        sender.start();
    }

    @Override
    public void onRound(RoundReport report) {
        queue.add(JsonText.utf8(RoundJson.of(report).put("time", clock.instant().toString())));
    }

    public MqttHealth health() {
        ConnectionState now = state;
        return queue.health(now.connected(), now.fault());
    }

    @Override
    public void close() {
        queue.close();
        try {
            sender.join(closeTimeout.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        abandoned = true;
        sender.interrupt();
        MqttHealth end = health();
        long lost = end.dropped() + end.queued();
        if (lost > 0) {
            note(lost + " of " + (lost + end.delivered()) + " rounds were not delivered: " + end.dropped()
                    + " dropped from the full queue, and " + end.queued() + " still queued at the end.");
        }
    }

    private void keepSending() {
        Duration backOff = FIRST_BACK_OFF;
        try {
            while (!abandoned) {
                boolean lastAttempt = queue.isClosed();
                long startNanos = System.nanoTime();
                boolean wasConnected = connectAndSend();
                if (lastAttempt || queue.isFinished()) {
                    return;
                }
                // A broker that takes each login and then hangs up gets no faster retries than one that is down.
                if (wasConnected && System.nanoTime() - startNanos > MAX_BACK_OFF.toNanos()) {
                    backOff = FIRST_BACK_OFF;
                }
                queue.awaitClose(backOff);
                backOff = Duration.ofMillis(Math.min(2 * backOff.toMillis(), MAX_BACK_OFF.toMillis()));
            }
        } catch (InterruptedException outOfTime) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether it got as far as a connection. */
    private boolean connectAndSend() throws InterruptedException {
        boolean connected = false;
        try (BrokerConnection connection = new BrokerConnection(broker)) {
            connection.open();
            connected = true;
            if (!state.fault().isEmpty()) {
                note("connected.");
            }
            state = new ConnectionState(true, "");
            while (!queue.isFinished() && !abandoned) {
                connection.send(queue.take(BrokerConnection.WINDOW, IDLE_CHECK), queue::acknowledge);
            }
            connection.disconnect();
        } catch (MqttException | RuntimeException fault) {
            queue.requeue();
            String cause = ConnectionErrors.explain(fault, connected);
            if (!cause.equals(state.fault()) && !queue.isFinished() && !abandoned) {
                note(cause + (queue.isClosed() ? "" : " Rounds are queued meanwhile."));
            }
            state = new ConnectionState(false, cause);
        }
        return connected;
    }

    private void note(String sentence) {
        notes.accept("MQTT broker " + broker.url().authority() + ": " + sentence);
    }
}
