package org.cohrelay.radio;

/**
 * The frame parameters of an exchange, which all stations must agree on.
 *
 * @param withRelay false leaves out the relay's hop
 * @param turnaroundMs the receive-to-transmit time: from the last sample received to the first that can be sent
 * @param armingSkewMs the maximum difference between the times at which two stations are armed
 * @param sinkPowerMw the power of the sink's beacon, if its own limit allows
 * @param relayPowerMw the power of the relay's beacon and its maximum forwarding power, if its own limit allows
 */
public record FrameConfig(
        AirFormat format,
        SyncMode sync,
        boolean withRelay,
        int turnaroundMs,
        int armingSkewMs,
        float sinkPowerMw,
        float relayPowerMw) {
    public static final int MIN_TURNAROUND_MS = 5;
    public static final int MAX_WAIT_MS = 250;

    public FrameConfig {
        if (turnaroundMs < MIN_TURNAROUND_MS || turnaroundMs > MAX_WAIT_MS) {
            throw new IllegalArgumentException("a turnaround of " + turnaroundMs + " ms is out of range");
        }
        if (armingSkewMs < 1 || armingSkewMs > MAX_WAIT_MS) {
            throw new IllegalArgumentException("an arming skew of " + armingSkewMs + " ms is out of range");
        }
        if (!(sinkPowerMw > 0 && relayPowerMw > 0)) {
            throw new IllegalArgumentException("beacon powers must be positive");
        }
    }

    public FrameConfig withRelay(boolean relayed) {
        return new FrameConfig(format, sync, relayed, turnaroundMs, armingSkewMs, sinkPowerMw, relayPowerMw);
    }
}
