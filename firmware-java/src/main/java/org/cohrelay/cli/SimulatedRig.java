package org.cohrelay.cli;

import java.util.Optional;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.radio.Radio;
import org.cohrelay.simulation.Truth;
import org.cohrelay.simulation.World;
import org.cohrelay.testbed.InProcessRadio;

/** The simulated world in this process, and the readings file that it holds open. */
final class SimulatedRig implements Rig {
    /** Stations in one process are armed together; this much skew keeps their search honest. */
    static final int ARMING_SKEW_MS = 2;

    private final World world;
    private final Optional<StoppableReadings> readings;
    private final Radio radio;

    SimulatedRig(World world, Optional<StoppableReadings> readings) {
        this.world = world;
        this.readings = readings;
        radio = new InProcessRadio(world.testbed());
    }

    World world() {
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
    public Optional<Truth> truth(RoundResult result, LoopSettings settings) {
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
