package org.cohrelay.web;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.cohrelay.control.Status;
import org.cohrelay.mqtt.MqttHealth;
import org.cohrelay.report.RoundListener;
import org.cohrelay.report.RoundReport;
import org.cohrelay.serial.PortHealth;

/** Remembers what the page shows. Readers hold its locks only to copy, so none of them can delay a round. */
public final class Monitor implements RoundListener {
    private final String run =
            HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    private final Setup setup;
    private final Supplier<List<PortHealth>> ports;
    private final Supplier<Optional<MqttHealth>> mqtt;
    private final Pulse pulse;
    private final Totals totals = new Totals();
    private final History history = new History();
    private Optional<RoundReport> latest = Optional.empty();

    /** {@code ports} and {@code mqtt} are asked from any thread. */
    public Monitor(
            Setup setup, Supplier<List<PortHealth>> ports, Supplier<Optional<MqttHealth>> mqtt, LongSupplier nanoTime) {
        this.setup = setup;
        this.ports = ports;
        this.mqtt = mqtt;
        pulse = new Pulse(setup.interval(), nanoTime);
    }

    @Override
    public void onRound(RoundReport report) {
        history.add(report);
        synchronized (this) {
            latest = Optional.of(report);
            totals.add(report.result());
            pulse.beat();
        }
    }

    synchronized Health health() {
        if (pulse.isOverdue()) {
            return Health.STALLED;
        }
        return latest.map(report -> report.result().status() == Status.LOST ? Health.LOST : Health.OK)
                .orElse(Health.STARTING);
    }

    Snapshot snapshot() {
        List<PortHealth> lines = ports.get();
        Optional<MqttHealth> publishing = mqtt.get();
        synchronized (this) {
            return new Snapshot(run, setup, health(), pulse.age(), latest, totals.copy(), lines, publishing);
        }
    }

    byte[] history(long afterRound) {
        return history.after(afterRound, run);
    }
}
