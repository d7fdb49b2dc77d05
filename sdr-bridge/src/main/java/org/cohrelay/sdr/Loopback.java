package org.cohrelay.sdr;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.base.FailureException;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.Correlator;
import org.cohrelay.phy.acquisition.PilotFit;
import org.cohrelay.phy.acquisition.PilotMeasurement;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.station.Station;
import org.cohrelay.station.StreamFault;
import org.cohrelay.station.Transceiver;

/**
 * What a radio's receiver hears of its own transmitter, through leakage or an attenuator.
 *
 * @param latencySamples how late its bursts come back
 * @param offsetHz how far above their own frequency they come back
 */
public record Loopback(double latencySamples, double offsetHz) {
    /** The most latency, either way, that is searched for. */
    public static final int REACH = 4000;

    private static final Samples BEACON = new Beacon(Hop.SINK, SyncMode.FREE_RUNNING).samples();
    private static final int WINDOW = BEACON.length() + 2 * REACH;
    private static final int LEAD = 40 * Band.SAMPLES_PER_MS;
    private static final int BURSTS = 12;
    private static final int MOST_TRIES = 2 * BURSTS;
    private static final double LEAST_SIGNIFICANCE = 30;
    private static final double LEAST_PROMINENCE = 30;
    private static final double CLIPPING_LEVEL = 0.9;
    private static final double GAIN_STEP_DB = 20;

    /** {@code gain}: over that of a burst which came back at once and on frequency. */
    private record Echo(long sentAt, double latency, double offsetHz, Complex gain) {}

    /** Sends a dozen beacons or so, at a power that the radio can reach, and listens to each. */
    public static Loopback measure(Transceiver radio, double powerDbm) {
        Transceiver.Abilities able = radio.abilities();
        double gainDb = able.maxReceiveGainDb();
        Echo[] echoes = new Echo[BURSTS];
        int count = 0;
        String trouble = "";
        try {
            for (int tries = 0; count < BURSTS && tries < MOST_TRIES; tries++) {
                try {
                    long at = radio.now() + LEAD;
                    Samples heard = echo(radio, at, powerDbm, gainDb);
                    if (heard.peak() >= CLIPPING_LEVEL && gainDb > able.minReceiveGainDb()) {
                        gainDb = Math.max(able.minReceiveGainDb(), gainDb - GAIN_STEP_DB);
                        count = 0;
                    } else {
                        echoes[count] = find(heard, at).orElseThrow(() -> unheard(heard, at));
                        count++;
                    }
                } catch (StreamFault fault) {
                    trouble = ": " + fault.getMessage();
                }
            }
        } finally {
            radio.rest();
        }
        if (count < BURSTS) {
            throw new FailureException(
                    "the radio lost most of its own bursts" + trouble, "Check its USB link and the processor's load");
        }
        return of(echoes);
    }

    private static Samples echo(Transceiver radio, long at, double powerDbm, double gainDb) throws StreamFault {
        double fullScaleDbm = Math.max(radio.abilities().minFullScaleDbm(), powerDbm + Station.HEADROOM_DB);
        Samples burst = Resampler.rotated(BEACON, n -> 2 * Math.PI * Band.CENTRE * n);
        radio.transmit(at, burst.scale(Decibels.toAmplitude(powerDbm - fullScaleDbm)), fullScaleDbm);
        Samples heard = radio.receive(at - REACH, WINDOW, gainDb);
        radio.flush();
        return heard;
    }

    private static Optional<Echo> find(Samples heard, long sentAt) {
        Correlator correlator = new Correlator(BEACON, 2 * BEACON.length(), 1);
        Correlation.Peak peak =
                correlator.correlate(correlator.spectrum(heard), Band.CENTRE).peak(2 * REACH);
        if (peak.prominence() < LEAST_PROMINENCE) {
            return Optional.empty();
        }
        PilotMeasurement found = new PilotFit(BEACON, true, true).fit(heard, peak.lag(), Band.CENTRE, 0);
        double latency = found.middle() - BEACON.length() / 2.0 - REACH;
        // Taken at a fixed sample, the phase does not carry the error in the time.
        Complex gain = Complex.polar(1, found.phaseAt(REACH + BEACON.length() / 2.0));
        return Optional.of(new Echo(sentAt, latency, (found.frequency() - Band.CENTRE) * Band.SAMPLE_RATE_HZ, gain))
                .filter(echo -> found.significance() >= LEAST_SIGNIFICANCE);
    }

    private static FailureException unheard(Samples heard, long sentAt) {
        return find(heard.conjugate(), sentAt).isPresent()
                ? new FailureException(
                        "the radio hears itself mirrored, so I and Q are swapped in one of its two chains",
                        "Set swap-iq to \"receive\" if the controller says that it hears mirrored beacons, and"
                                + " otherwise to \"transmit\"")
                : new FailureException(
                        "the radio does not hear its own transmitter",
                        "Check transmit-antenna and receive-antenna, or join the two ports through 40 dB of attenuation");
    }

    /** Each burst gives the offset roughly; the turn of phase from one burst to the next gives it finely. */
    private static Loopback of(Echo[] echoes) {
        double roughHz = mean(echoes, Echo::offsetHz);
        double radians = 0;
        for (int i = 1; i < echoes.length; i++) {
            Complex expected = Complex.polar(1, 2 * Math.PI * roughHz * seconds(echoes[i - 1], echoes[i]));
            radians += echoes[i]
                    .gain()
                    .times(echoes[i - 1].gain().times(expected).conjugate())
                    .phase();
        }
        double fineHz = radians / (2 * Math.PI * seconds(echoes[0], echoes[echoes.length - 1]));
        return new Loopback(mean(echoes, Echo::latency), roughHz + fineHz);
    }

    private static double mean(Echo[] echoes, ToDoubleFunction<Echo> figure) {
        return Arrays.stream(echoes).mapToDouble(figure).sum() / echoes.length;
    }

    private static double seconds(Echo earlier, Echo later) {
        return (double) (later.sentAt() - earlier.sentAt()) / Band.SAMPLE_RATE_HZ;
    }
}
