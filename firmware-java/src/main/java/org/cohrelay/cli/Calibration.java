package org.cohrelay.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.cohrelay.base.Decibels;
import org.cohrelay.base.FailureException;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.sdr.Corrections;
import org.cohrelay.sdr.Hertz;
import org.cohrelay.sdr.Loopback;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.station.Station;
import org.cohrelay.station.StreamFault;

/** The two measurements that a station makes of its own radio, at the highest power that it would use in service. */
final class Calibration {
    private static final int LEAD = 200 * Band.SAMPLES_PER_MS;
    private static final int RAMP = 64;

    private final Sdr radio;
    private final double powerDbm;
    private final PrintWriter out;

    Calibration(Sdr radio, double maxPowerDbm, PrintWriter out) {
        this.radio = radio;
        this.powerDbm = Math.min(maxPowerDbm, radio.abilities().maxFullScaleDbm() - Station.HEADROOM_DB);
        this.out = out;
    }

    /** Prints lines for the configuration. The radio has the given corrections, so what is measured adds to them. */
    void loopBack(Corrections inForce) {
        Loopback left = Loopback.measure(radio, powerDbm);
        out.printf("latency-samples = %d%n", inForce.latencySamples() + Math.round(left.latencySamples()));
        out.printf("transmit-offset-hz = %.3f%n", inForce.transmitOffsetHz() + left.offsetHz());
    }

    /** In bursts of a second, so that it can be stopped. */
    void tone(double seconds, StopSignal stop) {
        double fullScaleDbm = Math.max(radio.abilities().minFullScaleDbm(), powerDbm + Station.HEADROOM_DB);
        out.printf(
                "Sending a tone at %s, in bursts of up to a second. It should measure %.1f dBm.%n"
                        + "If it measures X dB more, or less, add X to full-scale-dbm, which is now %.1f, or take X off.%n",
                Hertz.inMega(radio.transmitCarrierHz() + Band.CENTRE * Band.SAMPLE_RATE_HZ),
                powerDbm,
                radio.abilities().maxFullScaleDbm());
        try {
            for (double left = seconds; left > 0 && !stop.await(Duration.ZERO); left--) {
                Samples burst = carrier((int) Math.max(2 * RAMP, Math.min(1, left) * Band.SAMPLE_RATE_HZ))
                        .scale(Decibels.toAmplitude(powerDbm - fullScaleDbm));
                radio.transmit(radio.now() + LEAD, burst, fullScaleDbm);
                radio.flush();
            }
        } catch (StreamFault fault) {
            throw new FailureException(
                    "the tone broke off, as " + fault.getMessage(), "Check the radio's USB link and try again", fault);
        } finally {
            radio.rest();
        }
    }

    private static Samples carrier(int length) {
        Samples level = Samples.zeros(length);
        for (int n = 0; n < length; n++) {
            level.iq()[2 * n] = 1;
        }
        return Resampler.rotated(level.taper(RAMP), n -> 2 * Math.PI * Band.CENTRE * n);
    }
}
