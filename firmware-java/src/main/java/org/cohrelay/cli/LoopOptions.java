package org.cohrelay.cli;

import java.util.Iterator;
import java.util.List;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.SyncMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the control loop itself, whatever radio it drives. A picocli mixin. */
final class LoopOptions {
    @Option(
            names = "--policy",
            paramLabel = "NAME",
            completionCandidates = RadioPolicyNames.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: cohrelay+).")
    private String policy = Policies.COHRELAY_PLUS.name();

    @Option(
            names = "--function",
            paramLabel = "F",
            split = ",",
            completionCandidates = FunctionUsages.class,
            description = "What to compute: ${COMPLETION-CANDIDATES} (default: mean).")
    private @Nullable List<String> functions;

    @Option(
            names = "--sounding-interval",
            paramLabel = "ROUNDS",
            description = "The most rounds between soundings (default: 20).")
    private int soundingInterval = 20;

    @Option(
            names = "--turnaround-ms",
            paramLabel = "MS",
            description = "From the end of a beacon to its slot; raise it for slow stations (default: 5).")
    private int turnaroundMs = FrameConfig.LEAST_TURNAROUND_MS;

    @Option(
            names = "--arming-skew-ms",
            paramLabel = "MS",
            description =
                    "The most by which stations' times of arming differ (default: 2 in simulation, 11 or more on serial links).")
    private @Nullable Integer armingSkewMs;

    @Option(
            names = "--oscillator-walk-hz",
            paramLabel = "HZ",
            description = "The frequency walk in Hz/√s that the predicted MSE allows for (default: 2).")
    private double walkHz = 2;

    @Option(names = "--no-lock", description = "Take only time from the beacons, to see what the lock is worth.")
    private boolean noLock;

    static final class FunctionUsages implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Aggregates.usages().iterator();
        }
    }

    static final class RadioPolicyNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Policies.forRadio().stream().map(Policy::name).iterator();
        }
    }

    Policy policy() {
        return Policies.namedForRadio(policy);
    }

    /** {@code usualSkewMs}: what the radio needs, unless the user says otherwise. */
    ControllerSettings settings(PolicySettings limits, boolean sharedReference, int usualSkewMs, long seed) {
        return new ControllerSettings(
                policy(),
                limits,
                Aggregates.parse(functions == null ? List.of("mean") : functions),
                noLock ? SyncMode.UNLOCKED : sharedReference ? SyncMode.SHARED_REFERENCE : SyncMode.FREE_RUNNING,
                (int) RangeCheck.within(
                        "--turnaround-ms",
                        turnaroundMs,
                        FrameConfig.LEAST_TURNAROUND_MS,
                        FrameConfig.LONGEST_WAIT_MS,
                        ""),
                (int) RangeCheck.within(
                        "--arming-skew-ms",
                        armingSkewMs == null ? usualSkewMs : armingSkewMs,
                        1,
                        FrameConfig.LONGEST_WAIT_MS,
                        ""),
                (int) RangeCheck.within("--sounding-interval", soundingInterval, 1, 1e6, ""),
                RangeCheck.within("--oscillator-walk-hz", walkHz, 0, 1000, ""),
                seed);
    }
}
