package org.cohrelay.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.telemetry.report.GroundTruth;

/** Stations on serial links. */
final class SerialBackend implements RadioBackend {
    /** Long enough for a board that resets when its port is opened. */
    private static final Duration FIRST_WAIT = Duration.ofSeconds(4);

    /** Paces the lost rounds of a testbed that is away, and lets all its ports come back before a round is spent. */
    private static final Duration LATER_WAIT = Duration.ofMillis(750);

    private final SerialRadio radio;
    private final Consumer<String> notes;

    SerialBackend(SerialRadio radio, Consumer<String> notes) {
        this.radio = radio;
        this.notes = notes;
    }

    @Override
    public SerialRadio radio() {
        return radio;
    }

    @Override
    public boolean enter(long round) {
        if (round == 1 && !radio.awaitStations(FIRST_WAIT)) {
            radio.health().stream()
                    .filter(port -> port.fault().isEmpty() && port.stations().isEmpty())
                    .forEach(port -> notes.accept(
                            port.name() + ": no station answers yet. Check its power, its wiring and the baud rate."));
        } else if (!hasSinkAndNode()) {
            radio.awaitStations(LATER_WAIT, this::hasSinkAndNode);
        }
        return true;
    }

    private boolean hasSinkAndNode() {
        List<Role> roles = radio.stations().stream().map(StationInfo::role).toList();
        return roles.contains(Role.SINK) && roles.contains(Role.NODE);
    }

    @Override
    public Optional<GroundTruth> truth(RoundResult result, ControllerSettings settings) {
        return Optional.empty();
    }

    @Override
    public boolean ends() {
        return false;
    }

    @Override
    public void close() {
        radio.close();
    }
}
