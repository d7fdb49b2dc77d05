package org.cohrelay.sdr.soapy;

import org.cohrelay.base.Decibels;
import org.cohrelay.base.FailureException;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;

/**
 * Hands out stretches of samples, each at its own gain. Not every radio can time a change of gain, so it is made at
 * once: when a stretch is asked for, the one before it is already in the ring.
 */
final class RxStream {
    private static final int SETTLING = Band.SAMPLES_PER_MS / 10;

    /** A search opens before its beacon can come, so this much of it may be at the old gain, and be rescaled. */
    private static final int MOST_AT_OLD_GAIN = 2 * Band.SAMPLES_PER_MS;

    private final SoapyChannel channel;
    private final GainRange gains;
    private final RxStreamPump intake;
    private final SampleRing ring;
    private int gainDb;
    private int oldGainDb;
    private long settledAt;
    private int openingGainDb;
    private boolean resting = true;

    /** The channel is at the highest of its gains. */
    RxStream(SoapyChannel channel, GainRange gains, RxStreamPump intake, SampleRing ring) {
        this.channel = channel;
        this.gains = gains;
        this.intake = intake;
        this.ring = ring;
        gainDb = gains.highestDb();
        openingGainDb = gainDb;
    }

    Samples receive(long from, int count, double wantedGainDb) throws StreamFault {
        setGain(gains.atLeast(wantedGainDb));
        if (resting) {
            resting = false;
            openingGainDb = gainDb;
        }
        long unsettled = Math.min(count, settledAt - from);
        if (unsettled > MOST_AT_OLD_GAIN) {
            throw new StreamFault(StreamFault.Kind.LATE, "the receive gain changed too late");
        }
        intake.await(from + count);
        Samples heard = ring.copy(from, count);
        float step = (float) Decibels.toAmplitude(gainDb - oldGainDb);
        for (int i = 0; i < 2 * unsettled; i++) {
            heard.iq()[i] *= step;
        }
        return heard;
    }

    /** An exchange may start to listen as soon as it is armed, so the gain that the last one opened with is made ready. */
    void rest() {
        resting = true;
        try {
            setGain(openingGainDb);
        } catch (StreamFault unset) {
            // The next stretch tries again.
        }
    }

    private void setGain(int wantedDb) throws StreamFault {
        if (wantedDb == gainDb) {
            return;
        }
        try {
            channel.askForGain(wantedDb);
        } catch (FailureException fault) {
            throw new StreamFault(StreamFault.Kind.GAP, "the receive gain could not be set");
        }
        oldGainDb = gainDb;
        gainDb = wantedDb;
        settledAt = intake.now() + SETTLING;
    }
}
