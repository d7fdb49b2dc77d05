package org.cohrelay.telemetry.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each message is known by its length. */
class PublishQueueTest {
    private static void add(PublishQueue queue, int... lengths) {
        IntStream.of(lengths).mapToObj(byte[]::new).forEach(queue::add);
    }

    private static List<Integer> take(PublishQueue queue, int maxCount) throws InterruptedException {
        return queue.take(maxCount, Duration.ZERO).stream()
                .map(message -> message.length)
                .toList();
    }

    @Test
    void whatWasNotAcknowledgedGoesFirstNextTime() throws InterruptedException {
        PublishQueue queue = new PublishQueue(10, 100);
        add(queue, 1, 2, 3, 4);
        assertThat(take(queue, 3)).containsExactly(1, 2, 3);
        queue.acknowledge();
        queue.requeue();

        assertThat(take(queue, 10)).containsExactly(2, 3, 4);
    }

    @Test
    void theOldestAreDroppedAndEachIsCountedOnce() throws InterruptedException {
        PublishQueue queue = new PublishQueue(3, 100);
        add(queue, 1, 2);
        take(queue, 2);
        add(queue, 3, 4, 5, 6);
        queue.acknowledge();
        assertThat(queue.health(true, "")).isEqualTo(new MqttHealth(true, "", 1, 4, 1));
        queue.requeue();

        assertThat(queue.health(true, "")).isEqualTo(new MqttHealth(true, "", 1, 3, 2));
        assertThat(take(queue, 10)).containsExactly(4, 5, 6);
    }

    @Test
    void largeMessagesFillItSooner() throws InterruptedException {
        PublishQueue queue = new PublishQueue(1000, 100);
        add(queue, 40, 41, 42);

        assertThat(take(queue, 10)).containsExactly(41, 42);
    }
}
