package org.cohrelay.sdr.soapy;

import java.util.HashMap;
import java.util.Map;
import org.cohrelay.base.Decibels;
import org.cohrelay.base.FailureException;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;
import org.jspecify.annotations.Nullable;

/**
 * Sends timed bursts, each at its own gain, and checks the radio's status events for whether they went out. For one
 * thread.
 */
final class TxStream {
    /** Zeros at both ends: a transmit switch takes time to close, and a bladeRF holds its last sample. */
    private static final int PADDING = 32;

    /** A bladeRF does not report a burst that reaches it late, so none is sent with less time than this to spare. */
    private static final int MIN_LEAD_SAMPLES = Band.SAMPLES_PER_MS / 2;

    /** A LimeSDR reports a late burst in the packets that it receives afterwards. */
    private static final int REPORT_DELAY_SAMPLES = 2 * Band.SAMPLES_PER_MS;

    private static final long TIMEOUT_US = 100_000;
    private static final int MAX_EVENTS = 1024;

    /** A bladeRF wraps 1.0 round to -1. */
    private static final float MAX_AMPLITUDE = 2047f / 2048;

    private final SoapyChannel channel;
    private final SampleStream stream;
    private final GainRange gains;
    private final double fullScaleOverGainDb;
    private final RxStreamPump pump;
    private final SampleRing ring;
    private final Map<Integer, Double> excessDb = new HashMap<>();
    private @Nullable Integer gainDb;
    private boolean unconfirmed;
    private boolean mayUnderflow;
    private long busyUntil;

    /** {@code fullScaleDbm}: the power of a full-scale tone at the maximum gain. */
    TxStream(
            SoapyChannel channel,
            SampleStream stream,
            GainRange gains,
            double fullScaleDbm,
            RxStreamPump pump,
            SampleRing ring) {
        this.channel = channel;
        this.stream = stream;
        this.gains = gains;
        this.fullScaleOverGainDb = fullScaleDbm - gains.maxDb();
        this.pump = pump;
        this.ring = ring;
    }

    void send(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        if (!unconfirmed) {
            // Any pending status events belong to an earlier exchange.
            takeEvents();
            mayUnderflow = false;
        }
        double wantedDb = fullScaleDbm - fullScaleOverGainDb;
        int gain = gains.atLeast(wantedDb);
        if (gainDb == null || gain != gainDb) {
            pump.await(busyUntil);
            setGain(gain);
        }
        double trimDb = Math.min(0, wantedDb - gain - excessDb.getOrDefault(gain, 0.0));
        Samples padded = burst.slice(-PADDING, burst.length() + 2 * PADDING).scale(Decibels.toAmplitude(trimDb));
        float[] iq = padded.iq();
        for (int i = 0; i < iq.length; i++) {
            iq[i] = Math.max(-MAX_AMPLITUDE, Math.min(MAX_AMPLITUDE, iq[i]));
        }
        long start = at - PADDING;
        if (start < Math.max(busyUntil, pump.now() + MIN_LEAD_SAMPLES)) {
            throw new StreamFault(StreamFault.Kind.LATE, "a burst was ready too late to be sent");
        }
        unconfirmed = true;
        busyUntil = start + padded.length();
        write(start, padded);
        // A LimeSDR reports underflows whenever it is idle. A burst that was queued whole in good time has none.
        mayUnderflow |= pump.now() + MIN_LEAD_SAMPLES > start;
    }

    void flush() throws StreamFault {
        if (!unconfirmed) {
            return;
        }
        unconfirmed = false;
        pump.await(busyUntil + REPORT_DELAY_SAMPLES);
        int code = takeEvents();
        if (code != 0) {
            throw fault(code);
        }
    }

    /**
     * Sets the minimum gain, because between bursts some radios leak their carrier, at whatever gain they were left
     * with.
     */
    void rest() {
        try {
            try {
                flush();
            } finally {
                setGain(gains.minDb());
            }
        } catch (StreamFault fault) {
            // Only an exchange that has already failed leaves a burst unconfirmed, and the next burst sets its own
            // gain.
        }
    }

    /**
     * Writes a burst with a timestamp on every packet. A LimeSDR drops only the late packets that have one, and would
     * send the others at once, in another station's slot.
     */
    private void write(long start, Samples burst) throws StreamFault {
        long startNs = ring.timeNsOf(start);
        // A radio whose queue is full takes no more until the burst has begun.
        long timeoutUs = TIMEOUT_US + Math.max(0, start - ring.end()) * 1000 / Band.SAMPLES_PER_MS;
        for (int done = 0; done < burst.length(); ) {
            int count = Math.min(stream.packet(), burst.length() - done);
            int flags = SoapyLibrary.HAS_TIME | (done + count == burst.length() ? SoapyLibrary.END_BURST : 0);
            long timeNs = startNs + ring.nanosOf(done);
            int result = stream.write(burst.iq(), done, count, flags, timeNs, timeoutUs);
            if (result <= 0) {
                if (done > 0) {
                    int closing = SoapyLibrary.HAS_TIME | SoapyLibrary.END_BURST;
                    stream.write(new float[2 * PADDING], 0, PADDING, closing, timeNs, TIMEOUT_US);
                }
                throw fault(result == 0 ? SoapyLibrary.TIMEOUT : result);
            }
            done += result;
        }
    }

    /** Empties the radio's queue of events, and returns the code of the first that spoiled a burst, or 0. */
    private int takeEvents() {
        int first = 0;
        for (int taken = 0; taken < MAX_EVENTS; taken++) {
            int code = stream.pollStatus();
            if (code == SoapyLibrary.TIMEOUT || code == SoapyLibrary.NOT_SUPPORTED) {
                break;
            }
            if (first == 0 && (code != SoapyLibrary.UNDERFLOW || mayUnderflow)) {
                first = code;
            }
        }
        return first;
    }

    /**
     * Sets the gain. If the radio rounds it up, the samples are scaled down to compensate. Rounding down is not
     * compensated.
     */
    private void setGain(int wantedDb) throws StreamFault {
        gainDb = null;
        try {
            channel.requestGain(wantedDb);
            excessDb.computeIfAbsent(wantedDb, gain -> Math.max(0, channel.gainDb() - gain));
        } catch (FailureException fault) {
            throw new StreamFault(StreamFault.Kind.GAP, "the transmit gain could not be set");
        }
        gainDb = wantedDb;
    }

    private StreamFault fault(int code) {
        return switch (code) {
            case SoapyLibrary.TIME_ERROR -> new StreamFault(StreamFault.Kind.LATE, "a burst reached the radio late");
            case SoapyLibrary.TIMEOUT -> new StreamFault(StreamFault.Kind.TIMEOUT, "the radio would not take a burst");
            default -> new StreamFault(StreamFault.Kind.GAP, "a burst was cut short (" + stream.nameOf(code) + ")");
        };
    }
}
