package org.cohrelay.sdr.soapy;

import org.cohrelay.base.Decibels;
import org.cohrelay.base.FailureException;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;

/**
 * Returns blocks of received samples, each at its own gain. Not every radio can schedule a gain change, so it is made
 * immediately: when a block is requested, the previous one is already in the ring buffer. For one thread.
 */
final class RxStream {
    private static final int SETTLING_SAMPLES = Band.SAMPLES_PER_MS / 10;

    /**
     * A search window opens before its beacon can arrive, so this many samples may be at the old gain. They are
     * rescaled.
     */
    private static final int MAX_SAMPLES_AT_OLD_GAIN = 2 * Band.SAMPLES_PER_MS;

    private final SoapyChannel channel;
    private final GainRange gains;
    private final RxStreamPump pump;
    private final SampleRing ring;
    private int gainDb;
    private int oldGainDb;
    private long settledAt;
    private int initialGainDb;
    private boolean idle = true;

    /** The channel must already be set to its maximum gain. */
    RxStream(SoapyChannel channel, GainRange gains, RxStreamPump pump, SampleRing ring) {
        this.channel = channel;
        this.gains = gains;
        this.pump = pump;
        this.ring = ring;
        gainDb = gains.maxDb();
        initialGainDb = gainDb;
    }

    Samples receive(long from, int count, double wantedGainDb) throws StreamFault {
        setGain(gains.atLeast(wantedGainDb));
        if (idle) {
            idle = false;
            initialGainDb = gainDb;
        }
        long unsettled = Math.min(count, settledAt - from);
        if (unsettled > MAX_SAMPLES_AT_OLD_GAIN) {
            throw new StreamFault(StreamFault.Kind.LATE, "the receive gain changed too late");
        }
        pump.await(from + count);
        Samples received = ring.copy(from, count);
        float step = (float) Decibels.toAmplitude(gainDb - oldGainDb);
        for (int i = 0; i < 2 * unsettled; i++) {
            received.iq()[i] *= step;
        }
        return received;
    }

    /**
     * Restores the gain that the last exchange began with, since the next may start receiving as soon as it is armed.
     */
    void rest() {
        idle = true;
        try {
            setGain(initialGainDb);
        } catch (StreamFault unset) {
            // The next receive() tries again.
        }
    }

    private void setGain(int wantedDb) throws StreamFault {
        if (wantedDb == gainDb) {
            return;
        }
        try {
            channel.requestGain(wantedDb);
        } catch (FailureException fault) {
            throw new StreamFault(StreamFault.Kind.GAP, "the receive gain could not be set");
        }
        oldGainDb = gainDb;
        gainDb = wantedDb;
        settledAt = pump.now() + SETTLING_SAMPLES;
    }
}
