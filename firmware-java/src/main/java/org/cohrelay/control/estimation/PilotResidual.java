package org.cohrelay.control.estimation;

import java.util.Arrays;
import java.util.BitSet;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Pilots;

/** The part of a block of pilots that no sender explains yet, as a frequency response from the lowest bin up. */
final class PilotResidual {
    static final int BINS = Pilots.LENGTH;

    private static final Samples SEQUENCE_SPECTRUM = Fft.forward(Pilots.shifted(0));
    private static final int BURST_BLOCK = 8;

    /** Eight symbols of noise pass this multiple of their lower quartile less than once in a million blocks. */
    private static final double BURST_OVER_QUIET = 6;

    final double[] re = new double[BINS];
    final double[] im = new double[BINS];
    private final BitSet blanked = new BitSet();

    PilotResidual(Samples symbols) {
        despread(symbols.slice(0, BINS));
    }

    /** The impulse response at {@code size} equally spaced delays, times the block's length. */
    Samples delayProfile(int size) {
        return Fft.inverse(Fft.resize(response(), 0, size));
    }

    double energy() {
        double energy = 0;
        for (int i = 0; i < BINS; i++) {
            energy += re[i] * re[i] + im[i] * im[i];
        }
        return energy;
    }

    int cleanSymbols() {
        return BINS - blanked.cardinality();
    }

    /** Marks the stretches in which interference stands out, unless that would leave too few symbols to fit. */
    boolean findBursts(int fewestClean) {
        Samples symbols = spread();
        double[] energies = new double[BINS / BURST_BLOCK];
        Arrays.setAll(energies, block -> symbols.energy(block * BURST_BLOCK, BURST_BLOCK));
        double limit = BURST_OVER_QUIET * Quantiles.of(energies, 0.25);
        for (int block = 0; block < energies.length; block++) {
            if (energies[block] > limit) {
                blanked.set(Math.max(0, (block - 1) * BURST_BLOCK), Math.min(BINS, (block + 2) * BURST_BLOCK));
            }
        }
        if (cleanSymbols() < fewestClean) {
            blanked.clear();
        }
        return !blanked.isEmpty();
    }

    /** Takes the fit so far for the truth within the bursts. Done before each pass, this fits the clean symbols alone. */
    void blankBursts() {
        if (!blanked.isEmpty()) {
            Samples symbols = spread();
            blanked.stream().forEach(n -> symbols.set(n, Complex.ZERO));
            despread(symbols);
        }
    }

    private Samples response() {
        Samples response = Samples.zeros(BINS);
        for (int bin = 0; bin < BINS; bin++) {
            response.set(bin, new Complex(re[(bin + BINS / 2) % BINS], im[(bin + BINS / 2) % BINS]));
        }
        return response;
    }

    private Samples spread() {
        Samples spectrum = response();
        for (int bin = 0; bin < BINS; bin++) {
            spectrum.set(
                    bin, spectrum.get(bin).times(SEQUENCE_SPECTRUM.get(bin)).times(1.0 / BINS));
        }
        return Fft.inverse(spectrum);
    }

    private void despread(Samples symbols) {
        Samples spectrum = Fft.forward(symbols);
        for (int bin = 0; bin < BINS; bin++) {
            Complex value = spectrum.get(bin).times(SEQUENCE_SPECTRUM.get(bin).conjugate());
            re[(bin + BINS / 2) % BINS] = value.re() / BINS;
            im[(bin + BINS / 2) % BINS] = value.im() / BINS;
        }
    }
}
