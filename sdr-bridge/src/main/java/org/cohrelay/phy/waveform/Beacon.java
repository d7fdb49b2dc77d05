package org.cohrelay.phy.waveform;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;

/**
 * A receiver's beacon, at baseband: a linear chirp across the band and back, and then, if the format has one, a tone at
 * the band's centre. An offset in frequency moves the two sweeps' correlation peaks in opposite directions, so two
 * correlations find both time and frequency. The two hops sweep at different rates and in opposite order, so neither is
 * mistaken for the other.
 *
 * @param chirpSymbols the length of the two sweeps together
 */
public record Beacon(Hop hop, SyncMode sync, int chirpSymbols, int toneSymbols) {
    private static final int RAMP = 32;

    /** The beacon of version 1 of the air format. */
    public Beacon(Hop hop, SyncMode sync) {
        this(hop, sync, AirFormat.VERSION_1);
    }

    public Beacon(Hop hop, SyncMode sync, AirFormat format) {
        this(hop, sync, sync == SyncMode.SHARED_REFERENCE || format.shortChirp() ? 1024 : 2048, format.toneSymbols());
    }

    /** The beacon without its tone. */
    public Beacon chirps() {
        return new Beacon(hop, sync, chirpSymbols, 0);
    }

    /** In samples, as is {@link #length}. */
    public int chirpLength() {
        return chirpSymbols * Band.SAMPLES_PER_SYMBOL;
    }

    public int length() {
        return (chirpSymbols + toneSymbols) * Band.SAMPLES_PER_SYMBOL;
    }

    /** The width swept, in cycles per sample; negative when the first sweep falls. */
    public double sweep() {
        return (hop == Hop.RELAY ? 0.8 : -1.0) / Band.SAMPLES_PER_SYMBOL;
    }

    /** The first sweep's change of frequency with each sample. */
    public double sweepRate() {
        return 2 * sweep() / chirpLength();
    }

    /** The waveform, of unit amplitude between its ramps. */
    public Samples samples() {
        int half = chirpLength() / 2;
        Samples samples = Samples.zeros(length());
        for (int n = 0; n < half; n++) {
            Complex value = Complex.polar(1, Math.PI * sweepRate() * n * (n - half));
            samples.set(n, value);
            samples.set(half + n, value.conjugate());
        }
        for (int n = chirpLength(); n < length(); n++) {
            samples.set(n, Complex.ONE);
        }
        return samples.taper(RAMP);
    }
}
