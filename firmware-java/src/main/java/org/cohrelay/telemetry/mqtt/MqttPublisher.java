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
    private static final long MOST_QUEUED_BYTES = 8 << 20;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    /** How soon a connection that was lost while idle is noticed. */
    private static final Duration IDLE_CHECK = Duration.ofMillis(500);

    private final BrokerSettings broker;
    private final Duration lastWait;
    private final Clock clock;
    private final Consumer<String> notes;
    private final PublishQueue outbox;
    private final Thread sender = new Thread(this::keepSending, "mqtt");

    /** Only the sender writes it. */
    private volatile Link link = new Link(false, "");

    /** Paho turns an interrupt into an ordinary fault, so the sender needs this to tell that its time is up. */
    private volatile boolean abandoned;

    private record Link(boolean connected, String fault) {}

    /**
     * Connects to nothing until {@link #start}.
     *
     * @param lastWait how long {@link #close} may take to send what is queued
     * @param clock dates each round
     * @param notes takes a sentence, from any thread, when the connection fails in a new way or comes back
     */
    public MqttPublisher(
            BrokerSettings broker, int mostQueued, Duration lastWait, Clock clock, Consumer<String> notes) {
        this.broker = broker;
        this.lastWait = lastWait;
        this.clock = clock;
        this.notes = notes;
        outbox = new PublishQueue(mostQueued, MOST_QUEUED_BYTES);
    }

    public void start() {
        sender.setDaemon(true);
        sender.start();
    }

    @Override
    public void onRound(RoundReport report) {
        outbox.add(
                JsonText.utf8(RoundJson.of(report).put("time", clock.instant().toString())));
    }

    public MqttHealth health() {
        Link now = link;
        return outbox.health(now.connected(), now.fault());
    }

    @Override
    public void close() {
        outbox.close();
        try {
            sender.join(lastWait.toMillis());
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
        Duration pause = FIRST_PAUSE;
        try {
            while (!abandoned) {
                boolean lastAttempt = outbox.isClosed();
                long startNanos = System.nanoTime();
                boolean wasConnected = connectAndSend();
                if (lastAttempt || outbox.isFinished()) {
                    return;
                }
                // A broker that takes each login and then hangs up gets no faster retries than one that is down.
                if (wasConnected && System.nanoTime() - startNanos > LONGEST_PAUSE.toNanos()) {
                    pause = FIRST_PAUSE;
                }
                outbox.awaitClose(pause);
                pause = Duration.ofMillis(Math.min(2 * pause.toMillis(), LONGEST_PAUSE.toMillis()));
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
            if (!link.fault().isEmpty()) {
                note("connected.");
            }
            link = new Link(true, "");
            while (!outbox.isFinished() && !abandoned) {
                connection.send(outbox.take(BrokerConnection.WINDOW, IDLE_CHECK), outbox::acknowledge);
            }
            connection.signOff();
        } catch (MqttException | RuntimeException fault) {
            outbox.putBack();
            String cause = ConnectionErrors.explain(fault, connected);
            if (!cause.equals(link.fault()) && !outbox.isFinished() && !abandoned) {
                note(cause + (outbox.isClosed() ? "" : " Rounds are queued meanwhile."));
            }
            link = new Link(false, cause);
        }
        return connected;
    }

    private void note(String sentence) {
        notes.accept("MQTT broker " + broker.url().authority() + ": " + sentence);
    }
}
