package org.cohrelay.testdriver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.sim.channel.SimulatedTransceiver;

/** The settings and the clock of one radio behind the test driver. Its two streams are classes of their own. */
final class VirtualRadio {
    static final int END_BURST = 2;
    static final int HAS_TIME = 4;
    static final int END_ABRUPT = 8;
    static final int TIMEOUT = -1;
    static final int STREAM_ERROR = -2;
    static final int CORRUPTION = -3;
    static final int OVERFLOW = -4;
    static final int NOT_SUPPORTED = -5;
    static final int TIME_ERROR = -6;
    static final int UNDERFLOW = -7;

    /** A step in gain moves the phase of a real radio. */
    private static final double RADIANS_PER_DB = 0.05;

    private static final int MAX_ARMING_SKEW = 1500;

    final RadioProfile profile;
    final SimulatedTransceiver transceiver;
    final LockstepClock lockstep;
    final VirtualRxStream receive = new VirtualRxStream(this);
    final VirtualTxStream transmit = new VirtualTxStream(this);

    /** The receive gain, by the sample count from which it applies. */
    final TreeMap<Long, Double> receiveGainsDb = new TreeMap<>(Map.of(Long.MIN_VALUE, 0.0));

    /** What was last set, by names such as rx.gain. */
    final Map<String, String> settings = new HashMap<>();

    /** The ways in which the driver was used that would go wrong on a real radio. */
    final List<String> misuses = new ArrayList<>();

    LockstepClock.Participant participant;
    long armedAt = Long.MAX_VALUE;
    long clockShiftNs;
    boolean unplugged;
    int gainDelay;

    private final long seed;
    private long busyUntil;
    private long armings;
    private InjectedFault pending;
    private int pendingAfter;

    VirtualRadio(RadioProfile profile, SimulatedTransceiver transceiver, LockstepClock lockstep, long seed) {
        this.profile = profile;
        this.transceiver = transceiver;
        this.lockstep = lockstep;
        this.seed = seed;
    }

    /** Handles every driver call but a read and a write. */
    Object answer(List<String> words) {
        return switch (words.get(0)) {
            case "open" -> {
                if (participant != null) {
                    throw new IllegalStateException("the radio is in use");
                }
                participant = lockstep.join();
                yield "";
            }
            case "close" -> {
                participant.leave();
                participant = null;
                yield "";
            }
            case "model" -> profile.model;
            case "fullDuplex" -> profile.fullDuplex ? 1 : 0;
            case "hasTime" -> profile.hasTime ? 1 : 0;
            case "locked" -> profile.referenceLocks;
            case "minBandwidth" -> profile.minBandwidthHz;
            case "mtu" -> profile.mtu;
            case "time" -> hardwareTime();
            case "status" -> transmit.status();
            case "get" -> get(words.get(1));
            case "set" -> set(words.get(1), words.get(2));
            default -> throw new IllegalStateException("no such call: " + words);
        };
    }

    /** Injects a fault. A receive fault occurs {@code afterSamples} after the next arming. */
    void inject(InjectedFault fault, int afterSamples) {
        pending = fault;
        pendingAfter = afterSamples;
    }

    boolean triggers(InjectedFault fault) {
        boolean due = pending == fault;
        pending = due ? null : pending;
        return due;
    }

    boolean triggersAt(long count, InjectedFault fault) {
        return participant.isArmed() && count - armedAt >= pendingAfter && triggers(fault);
    }

    /** The simulated time as this radio's sample count, or later if the host has stalled. */
    long now() {
        return Math.max(transceiver.now(), busyUntil);
    }

    void stallUntil(long count) {
        busyUntil = count;
    }

    long timeNsOf(long count) {
        return Math.round(count * (1e9 / profile.tickRateHz)) + profile.gridOffsetNs + clockShiftNs;
    }

    double countAt(long timeNs) {
        return (timeNs - profile.gridOffsetNs - clockShiftNs) / (1e9 / profile.tickRateHz);
    }

    /** How many samples a read or a write at this count moves. */
    int transferSize(int requested, long count) {
        int limit = Math.min(requested, profile.mtu);
        long draw = SplitMix.at(seed, count) >>> 1;
        return !profile.partial || draw % 4 == 0 ? limit : Math.min(limit, 1 + (int) (draw / 4 % profile.mtu));
    }

    double get(String key) {
        double requested = Double.parseDouble(settings.getOrDefault(key, "0"));
        return switch (key) {
            case "rx.frequency" -> requested + profile.receiveRoundingHz;
            case "tx.frequency" -> requested + profile.transmitRoundingHz;
            case "rx.rate", "tx.rate" -> profile.reportedRateHz;
            case "rx.bandwidth", "tx.bandwidth" -> Math.min(requested, profile.maxBandwidthHz);
            case "tx.gain" -> Math.min(89.75, Math.ceil(requested / profile.gainStepDb) * profile.gainStepDb);
            default -> requested;
        };
    }

    /** What a chain's mixer and amplifiers do to samples that start at a count. */
    static Samples mixed(Samples samples, long start, double offsetHz, double gainDb) {
        double cycles = offsetHz / Band.SAMPLE_RATE_HZ;
        return Resampler.rotated(
                samples, n -> 2 * Math.PI * (cycles * start % 1 + cycles * n) + RADIANS_PER_DB * gainDb);
    }

    static Samples swapped(Samples samples) {
        return samples.conjugate().scale(new Complex(0, 1));
    }

    private long hardwareTime() {
        if (unplugged) {
            throw new IllegalStateException("no such device");
        }
        if (!participant.isArmed()) {
            participant.arm();
            armedAt = transceiver.now() + Math.floorMod(SplitMix.at(seed, - ++armings), MAX_ARMING_SKEW);
            busyUntil = armedAt;
        }
        return timeNsOf(now());
    }

    private String set(String key, String value) {
        if (key.equals("tx.gain")) {
            setTransmitGain(Double.parseDouble(value));
        } else if (key.equals("rx.gain")) {
            busyUntil = now() + gainDelay;
            receiveGainsDb.put(now(), Double.parseDouble(value));
        } else if (key.equals("rx.stream") && value.equals("active")) {
            receive.start();
        } else if (key.equals("tx.frequency") && !"0".equals(settings.get("tx.gain"))) {
            misuses.add("the transmitter was tuned at whatever gain it had been left with");
        }
        settings.put(key, value);
        return "";
    }

    private void setTransmitGain(double gainDb) {
        if (gainDb > 0 && triggers(InjectedFault.GAIN_THROWS)) {
            throw new IllegalStateException("control transfer failed");
        }
        transmit.checkIdle();
        if (gainDb == 0) {
            participant.rest();
        }
    }
}
