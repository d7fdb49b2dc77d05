package org.cohrelay.phy.waveform;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;

/**
 * A receiver's beacon, at baseband: a linear chirp across the band and back. An offset in frequency moves the two
 * sweeps' correlation peaks in opposite directions, so two correlations find both time and frequency. The two hops
 * sweep at different rates and in opposite order, so neither is mistaken for the other.
 */
public record Beacon(Hop hop, SyncMode sync) {
    private static final int RAMP = 32;

    public int symbolCount() {
        return sync == SyncMode.SHARED_REFERENCE ? 1024 : 2048;
    }

    public int length() {
        return symbolCount() * Band.SAMPLES_PER_SYMBOL;
    }

    /** The width swept, in cycles per sample; negative when the first sweep falls. */
    public double sweep() {
        return (hop == Hop.RELAY ? 0.8 : -1.0) / Band.SAMPLES_PER_SYMBOL;
    }

    /** The first sweep's change of frequency with each sample. */
    public double sweepRate() {
        return 2 * sweep() / length();
    }

    /** The waveform, of unit amplitude between its ramps. */
    public Samples samples() {
        int half = length() / 2;
        Samples samples = Samples.zeros(length());
        for (int n = 0; n < half; n++) {
            Complex value = Complex.polar(1, Math.PI * sweepRate() * n * (n - half));
            samples.set(n, value);
            samples.set(half + n, value.conjugate());
        }
        return samples.taper(RAMP);
    }
}
