package org.cohrelay.telemetry.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each message is known by its length. */
class PublishQueueTest {
    private static void add(PublishQueue outbox, int... lengths) {
        IntStream.of(lengths).mapToObj(byte[]::new).forEach(outbox::add);
    }

    private static List<Integer> take(PublishQueue outbox, int most) throws InterruptedException {
        return outbox.take(most, Duration.ZERO).stream()
                .map(message -> message.length)
                .toList();
    }

    @Test
    void whatWasNotAcknowledgedGoesFirstNextTime() throws InterruptedException {
        PublishQueue outbox = new PublishQueue(10, 100);
        add(outbox, 1, 2, 3, 4);
        assertThat(take(outbox, 3)).containsExactly(1, 2, 3);
        outbox.acknowledge();
        outbox.putBack();

        assertThat(take(outbox, 10)).containsExactly(2, 3, 4);
    }

    @Test
    void theOldestAreDroppedAndEachIsCountedOnce() throws InterruptedException {
        PublishQueue outbox = new PublishQueue(3, 100);
        add(outbox, 1, 2);
        take(outbox, 2);
        add(outbox, 3, 4, 5, 6);
        outbox.acknowledge();
        assertThat(outbox.health(true, "")).isEqualTo(new MqttHealth(true, "", 1, 4, 1));
        outbox.putBack();

        assertThat(outbox.health(true, "")).isEqualTo(new MqttHealth(true, "", 1, 3, 2));
        assertThat(take(outbox, 10)).containsExactly(4, 5, 6);
    }

    @Test
    void largeMessagesFillItSooner() throws InterruptedException {
        PublishQueue outbox = new PublishQueue(1000, 100);
        add(outbox, 40, 41, 42);

        assertThat(take(outbox, 10)).containsExactly(41, 42);
    }
}
