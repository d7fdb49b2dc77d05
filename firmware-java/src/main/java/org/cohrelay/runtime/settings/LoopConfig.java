package org.cohrelay.runtime.settings;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.function.Aggregate;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.SyncMode;
import org.jspecify.annotations.Nullable;

/** The control loop's settings while they are being chosen. A live run's {@link ControllerSettings} are built only here. */
public final class LoopConfig {
    public static final int DEFAULT_SOUNDING_INTERVAL = 20;

    private Policy policy = Policies.COHRELAY_PLUS;
    private PolicySettings limits = PolicySettings.defaults();
    private List<Aggregate> functions = Aggregates.parse(List.of("mean"));
    private boolean beaconLock = true;
    private @Nullable Integer turnaroundMs;
    private @Nullable Integer armingSkewMs;
    private int soundingInterval = DEFAULT_SOUNDING_INTERVAL;
    private boolean allocateForCopies;
    private long seed = 1;

    public void policy(Policy value) {
        policy = Policies.requireForRadio(value);
    }

    public void limits(PolicySettings value) {
        limits = value;
    }

    public void functions(List<Aggregate> value) {
        functions = List.copyOf(value);
    }

    public void beaconLock(boolean value) {
        beaconLock = value;
    }

    public void turnaroundMs(int value) {
        turnaroundMs = (int)
                RangeCheck.within("--turnaround-ms", value, FrameConfig.MIN_TURNAROUND_MS, FrameConfig.MAX_WAIT_MS, "");
    }

    public void armingSkewMs(int value) {
        armingSkewMs = (int) RangeCheck.within("--arming-skew-ms", value, 1, FrameConfig.MAX_WAIT_MS, "");
    }

    public void soundingInterval(int value) {
        soundingInterval = (int) RangeCheck.within("--sounding-interval", value, 1, 1e6, "");
    }

    public void allocateForCopies(boolean value) {
        allocateForCopies = value;
    }

    public void seed(long value) {
        seed = value;
    }

    /** {@code defaultArmingSkewMs} is what the stations' links need. It applies unless a skew has been set. */
    public ControllerSettings settings(boolean sharedReference, int defaultArmingSkewMs) {
        SyncMode locked = sharedReference ? SyncMode.SHARED_REFERENCE : SyncMode.FREE_RUNNING;
        return new ControllerSettings(
                policy,
                limits,
                allocateForCopies,
                functions,
                beaconLock ? locked : SyncMode.UNLOCKED,
                turnaroundMs == null ? OptionalInt.empty() : OptionalInt.of(turnaroundMs),
                Objects.requireNonNullElse(armingSkewMs, defaultArmingSkewMs),
                soundingInterval,
                seed);
    }
}
