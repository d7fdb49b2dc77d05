package org.cohrelay.phy.waveform;

import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;

/**
 * Turns a slot's symbols into one band-limited cyclic block and back. The block is extended at both ends, so a sender
 * that is a little early or late stays orthogonal to the others, and its delay can be measured.
 */
public final class BlockModem {
    private static final int RAMP = 32;

    /** The cyclic extension at each end, in samples. Its outer half is the ramp. */
    public static final int GUARD = 2 * RAMP;

    private BlockModem() {}

    /** Modulates at baseband, keeping the symbols' mean power. The first symbol lies {@link #GUARD} samples in. */
    public static Samples modulate(Samples symbols) {
        int length = symbols.length() * Band.SAMPLES_PER_SYMBOL;
        Samples spectrum = Fft.forward(symbols.slice(0, symbols.length())).scale(1.0 / symbols.length());
        Samples block = Fft.inverse(Fft.resize(spectrum, 0, length));
        Samples burst = block.slice(-GUARD, length + 2 * GUARD);
        System.arraycopy(block.iq(), 2 * (length - GUARD), burst.iq(), 0, 2 * GUARD);
        System.arraycopy(block.iq(), 0, burst.iq(), 2 * (length + GUARD), 2 * GUARD);
        return burst.taper(RAMP);
    }

    /** The receive filter: takes a block without its guards, at {@link Band#CENTRE} with phase 0 at its first sample. */
    public static Samples demodulate(Samples block) {
        int length = block.length();
        Samples spectrum = Fft.forward(block.slice(0, length));
        return Fft.inverse(Fft.resize(spectrum, (int) (Band.CENTRE * length), length / Band.SAMPLES_PER_SYMBOL))
                .scale(1.0 / length);
    }
}
