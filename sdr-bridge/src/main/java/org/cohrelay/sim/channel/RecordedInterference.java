package org.cohrelay.sim.channel;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;

/**
 * Interference from an IQ recording, played in a loop. It is tuned so that its strongest part falls on the signal's band, which is the worst
 * case, and scaled so that its bursts have a given level after the receive filter.
 */
public final class RecordedInterference implements Interference {
    private static final int BLOCK_SYMBOLS = 8;

    /** A block with at least this fraction of the strongest blocks' power is part of a burst. */
    private static final double BURST_THRESHOLD = 0.1;

    private final Samples loop;

    /** Throws {@link IllegalArgumentException} if the recording is silent, or shorter than a millisecond. */
    public RecordedInterference(Samples recording, double sampleRateHz, double levelDb) {
        int symbols = (int) (recording.length() * (Band.SAMPLE_RATE_HZ / sampleRateHz) / Band.SAMPLES_PER_SYMBOL);
        if (symbols * Band.SAMPLES_PER_SYMBOL < Band.SAMPLES_PER_MS) {
            throw new IllegalArgumentException("it is shorter than a millisecond");
        }
        int length = symbols * Band.SAMPLES_PER_SYMBOL;
        Samples spectrum = Fft.forward(recording.slice(0, recording.length()));
        spectrum.set(0, Complex.ZERO);
        int strongest = strongestBand(spectrum, Math.min(symbols, spectrum.length()));
        double burstPower = burstPower(Fft.inverse(Fft.resize(spectrum, strongest, symbols)));
        if (!(burstPower > 0 && Double.isFinite(burstPower))) {
            throw new IllegalArgumentException("it holds no signal");
        }
        // Twice as wide as the receiver's band, so that moving it off centre wraps nothing into that band.
        Samples wide = Fft.resize(spectrum, strongest, 2 * length);
        loop = Fft.inverse(Fft.resize(wide, -(int) (Band.CENTRE * length), length))
                .scale(Math.sqrt(Decibels.toPower(levelDb) / burstPower));
    }

    @Override
    public void addTo(Samples received, String receiver, double start) {
        Complex rotation = Complex.polar(1, RandomStreams.of(0, receiver).nextDouble(2 * Math.PI));
        int at = Math.floorMod(Math.round(start), loop.length());
        for (int n = 0; n < received.length(); n++) {
            received.set(n, received.get(n).plus(loop.get(at).times(rotation)));
            at = at + 1 == loop.length() ? 0 : at + 1;
        }
    }

    /** The centre bin of the window of {@code width} bins with the most energy. */
    private static int strongestBand(Samples spectrum, int width) {
        double energy = spectrum.energy(0, width);
        double maxEnergy = energy;
        int best = 0;
        for (int from = 1; from < spectrum.length(); from++) {
            energy += spectrum.get((from + width - 1) % spectrum.length()).power()
                    - spectrum.get(from - 1).power();
            if (energy > maxEnergy) {
                maxEnergy = energy;
                best = from;
            }
        }
        return best + width / 2;
    }

    private static double burstPower(Samples inBand) {
        double[] powers = new double[inBand.length() / BLOCK_SYMBOLS];
        Arrays.setAll(powers, block -> inBand.energy(block * BLOCK_SYMBOLS, BLOCK_SYMBOLS) / BLOCK_SYMBOLS);
        double threshold = BURST_THRESHOLD * Quantiles.of(powers, 0.999);
        return Arrays.stream(powers)
                .filter(power -> power >= threshold)
                .average()
                .orElse(0);
    }
}
