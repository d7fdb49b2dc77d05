package org.cohrelay.cli;

import java.util.Optional;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.radio.Radio;
import org.cohrelay.sim.SimulatedWorld;
import org.cohrelay.sim.testbed.InProcessRadio;
import org.cohrelay.telemetry.report.GroundTruth;

/** The simulated world in this process, and the readings file that it holds open. */
final class SimulatedBackend implements RadioBackend {
    /** Stations in one process are armed together; this much skew keeps their search honest. */
    static final int ARMING_SKEW_MS = 2;

    private final SimulatedWorld world;
    private final Optional<StoppableReadings> readings;
    private final Radio radio;

    SimulatedBackend(SimulatedWorld world, Optional<StoppableReadings> readings) {
        this.world = world;
        this.readings = readings;
        radio = new InProcessRadio(world.testbed());
    }

    SimulatedWorld world() {
        return world;
    }

    @Override
    public Radio radio() {
        return radio;
    }

    @Override
    public boolean enter(long round) {
        return world.enter(round);
    }

    @Override
    public Optional<GroundTruth> truth(RoundResult result, ControllerSettings settings) {
        return Optional.of(world.truth(result, settings));
    }

    @Override
    public boolean ends() {
        return readings.isPresent();
    }

    @Override
    public void stopWaiting() {
        readings.ifPresent(StoppableReadings::close);
    }

    @Override
    public void close() {
        radio.close();
        stopWaiting();
    }
}
