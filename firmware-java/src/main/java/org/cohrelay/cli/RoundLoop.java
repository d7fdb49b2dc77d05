package org.cohrelay.cli;

import java.time.Duration;
import java.util.List;
import org.cohrelay.control.Controller;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.platform.systemd.SystemdNotifier;
import org.cohrelay.platform.systemd.WatchdogRadio;
import org.cohrelay.radio.Radio;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundReport;

/**
 * Runs rounds at a pace until they run out or a stop is requested.
 *
 * @param interval the least time from one round's start to the next
 */
record RoundLoop(RadioBackend rig, ControllerSettings settings, long lastRound, Duration interval) {
    /** {@code radio} is the rig's own, or one that wraps it. */
    void run(Radio radio, List<RoundListener> listeners, StopSignal stop, SystemdNotifier supervisor) {
        Controller controller = new Controller(new WatchdogRadio(radio, supervisor), settings);
        String stations = rig instanceof SimulatedBackend ? "Simulated stations" : "Stations on serial links";
        supervisor.progress(stations);
        long dueNanos = System.nanoTime();
        for (long round = 1; round <= lastRound; round++) {
            if (supervisor.rest(Duration.ofNanos(dueNanos - System.nanoTime()), stop::await) || !rig.enter(round)) {
                return;
            }
            dueNanos = System.nanoTime() + interval.toNanos();
            RoundResult result = controller.run(round);
            RoundReport report = new RoundReport(result, rig.truth(result, settings));
            listeners.forEach(listener -> listener.onRound(report));
            supervisor.progress(
                    stations + ", round " + round + ": " + result.status().label());
        }
    }
}
