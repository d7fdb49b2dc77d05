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

    private static final int MOST_ARMING_SKEW = 1500;

    final Quirks quirks;
    final SimulatedTransceiver transceiver;
    final Lockstep lockstep;
    final ReceiveStream receive = new ReceiveStream(this);
    final TransmitStream transmit = new TransmitStream(this);

    /** By the count from which each holds. */
    final TreeMap<Long, Double> receiveGainsDb = new TreeMap<>(Map.of(Long.MIN_VALUE, 0.0));

    /** What was last set, by names such as rx.gain. */
    final Map<String, String> settings = new HashMap<>();

    /** The ways in which the driver was used that would go wrong on a real radio. */
    final List<String> misuses = new ArrayList<>();

    Lockstep.Member member;
    long armedAt = Long.MAX_VALUE;
    long clockShiftNs;
    boolean unplugged;
    int gainDelay;

    private final long seed;
    private long busyUntil;
    private long armings;
    private InjectedFault pending;
    private int pendingAfter;

    VirtualRadio(Quirks quirks, SimulatedTransceiver transceiver, Lockstep lockstep, long seed) {
        this.quirks = quirks;
        this.transceiver = transceiver;
        this.lockstep = lockstep;
        this.seed = seed;
    }

    /** Every call but a read and a write. */
    Object answer(List<String> words) {
        return switch (words.get(0)) {
            case "open" -> {
                if (member != null) {
                    throw new IllegalStateException("the radio is in use");
                }
                member = lockstep.join();
                yield "";
            }
            case "close" -> {
                member.leave();
                member = null;
                yield "";
            }
            case "model" -> quirks.model;
            case "fullDuplex" -> quirks.fullDuplex ? 1 : 0;
            case "hasTime" -> quirks.hasTime ? 1 : 0;
            case "locked" -> quirks.referenceLocks;
            case "leastBandwidth" -> quirks.leastBandwidthHz;
            case "mtu" -> quirks.mtu;
            case "time" -> tellTime();
            case "status" -> transmit.status();
            case "get" -> get(words.get(1));
            case "set" -> set(words.get(1), words.get(2));
            default -> throw new IllegalStateException("no such call: " + words);
        };
    }

    /** A fault of the receiver strikes this many samples after the next arming. */
    void inject(InjectedFault fault, int afterSamples) {
        pending = fault;
        pendingAfter = afterSamples;
    }

    boolean strikes(InjectedFault fault) {
        boolean due = pending == fault;
        pending = due ? null : pending;
        return due;
    }

    boolean strikesAt(long count, InjectedFault fault) {
        return member.isArmed() && count - armedAt >= pendingAfter && strikes(fault);
    }

    /** The air's time on this radio's counter, or later if the host has been held up. */
    long now() {
        return Math.max(transceiver.now(), busyUntil);
    }

    void holdUpUntil(long count) {
        busyUntil = count;
    }

    long timeNsOf(long count) {
        return Math.round(count * (1e9 / quirks.tickRateHz)) + quirks.gridOffsetNs + clockShiftNs;
    }

    double countAt(long timeNs) {
        return (timeNs - quirks.gridOffsetNs - clockShiftNs) / (1e9 / quirks.tickRateHz);
    }

    /** How many samples a read or a write at this count moves. */
    int portion(int asked, long count) {
        int most = Math.min(asked, quirks.mtu);
        long draw = SplitMix.at(seed, count) >>> 1;
        return !quirks.partial || draw % 4 == 0 ? most : Math.min(most, 1 + (int) (draw / 4 % quirks.mtu));
    }

    double get(String key) {
        double asked = Double.parseDouble(settings.getOrDefault(key, "0"));
        return switch (key) {
            case "rx.frequency" -> asked + quirks.receiveRoundingHz;
            case "tx.frequency" -> asked + quirks.transmitRoundingHz;
            case "rx.rate", "tx.rate" -> quirks.reportedRateHz;
            case "rx.bandwidth", "tx.bandwidth" -> Math.min(asked, quirks.mostBandwidthHz);
            case "tx.gain" -> Math.min(89.75, Math.ceil(asked / quirks.gainStepDb) * quirks.gainStepDb);
            default -> asked;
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

    private long tellTime() {
        if (unplugged) {
            throw new IllegalStateException("no such device");
        }
        if (!member.isArmed()) {
            member.arm();
            armedAt = transceiver.now() + Math.floorMod(SplitMix.at(seed, - ++armings), MOST_ARMING_SKEW);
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
        if (gainDb > 0 && strikes(InjectedFault.GAIN_THROWS)) {
            throw new IllegalStateException("control transfer failed");
        }
        transmit.checkIdle();
        if (gainDb == 0) {
            member.rest();
        }
    }
}
