package org.cohrelay.runtime.backend;

import java.util.Map;
import org.cohrelay.model.Performance;
import org.cohrelay.sim.Readings;
import org.cohrelay.sim.SimulatedWorld;

/**
 * A simulated world, with the source of readings that it holds open.
 *
 * @param relayRanking the candidates, best first, if the relay was chosen from a survey
 */
public record LoadedSimulation(SimulatedWorld world, Readings readings, Map<String, Performance> relayRanking)
        implements AutoCloseable {
    /** Ends the readings, also for a thread that is waiting for them. Any thread may call this, more than once. */
    @Override
    public void close() {
        if (readings instanceof StoppableReadings source) {
            source.close();
        }
    }
}
