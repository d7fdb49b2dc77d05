package org.cohrelay.cli.option;

import java.util.Optional;
import org.cohrelay.runtime.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the simulated radios' impairments: a preset, and single effects on it. A picocli mixin. */
public final class ImpairmentOptions {
    @Option(
            names = "--impairments",
            paramLabel = "NAME",
            description = "ideal, tcxo, crystal or field, which the --sim options modify (default: tcxo).")
    private String preset = "tcxo";

    @Option(
            names = "--sim-walk-hz",
            paramLabel = "HZ",
            description = "Every station's random frequency walk, in Hz/√s.")
    private @Nullable Double walkHz;

    @Option(
            names = "--sim-drift-hz",
            paramLabel = "HZ",
            description = "Each station's frequency drifts at a rate within ± this, in Hz/s.")
    private @Nullable Double driftHz;

    @Option(
            names = "--sim-offset-hz",
            paramLabel = "HZ",
            description = "Each transmitter is offset from its own receiver, within ± this.")
    private @Nullable Double offsetHz;

    @Option(
            names = "--sim-latency-ms",
            paramLabel = "MS",
            description = "The minimum time from the last sample received to the first one sent.")
    private @Nullable Double latencyMs;

    @Option(
            names = "--sim-jitter-deg",
            paramLabel = "DEG",
            description = "Each chain's rms phase jitter, with half of its power within ±1 kHz.")
    private @Nullable Double jitterDeg;

    @Option(
            names = "--sim-echo-us",
            paramLabel = "US",
            description = "Each link has a second path at -6 dB, up to this late; 0 for none.")
    private @Nullable Double echoUs;

    public void applyTo(Simulation simulation) {
        simulation.impairments(preset);
        Optional.ofNullable(walkHz).ifPresent(simulation::walkHz);
        Optional.ofNullable(driftHz).ifPresent(simulation::driftHz);
        Optional.ofNullable(offsetHz).ifPresent(simulation::offsetHz);
        Optional.ofNullable(latencyMs).ifPresent(simulation::latencyMs);
        Optional.ofNullable(jitterDeg).ifPresent(simulation::jitterDeg);
        Optional.ofNullable(echoUs).ifPresent(simulation::echoUs);
    }
}
