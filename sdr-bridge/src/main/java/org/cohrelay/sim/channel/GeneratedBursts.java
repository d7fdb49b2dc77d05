package org.cohrelay.sim.channel;

import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.phy.waveform.Band;

/** Interference like Bluetooth's: frequency-shift keyed packets in the signal's band, at random times. */
public final class GeneratedBursts implements Interference {
    /** Time is divided into cells, each with at most one packet, so that any block can be generated on its own. */
    private static final int CELL = Band.SAMPLES_PER_MS;

    private static final int MIN_LENGTH = 100;
    private static final int BIT_SAMPLES = 16;

    /** In cycles per sample. */
    private static final double DEVIATION = 0.03;

    private final double amplitude;
    private final double probabilityPerCell;
    private final long seed;

    /**
     * Draws the bursts from the seed.
     *
     * @param levelDb a burst's power over the noise, after the receive filter
     * @param dutyCycle the fraction of the time that has a burst, up to 0.5
     */
    public GeneratedBursts(double levelDb, double dutyCycle, long seed) {
        amplitude = Decibels.toAmplitude(levelDb);
        probabilityPerCell = dutyCycle * CELL / ((MIN_LENGTH + CELL) / 2.0);
        this.seed = RandomStreams.mix(seed, "bursts");
    }

    @Override
    public void addTo(Samples received, String receiver, double start) {
        long first = Math.round(start);
        for (long cell = first / CELL; cell * CELL < first + received.length(); cell++) {
            RandomGenerator random = RandomStreams.of(SplitMix.at(seed, cell));
            if (random.nextDouble() >= probabilityPerCell) {
                continue;
            }
            int length = random.nextInt(MIN_LENGTH, CELL + 1);
            int from = (int) (cell * CELL - first) + random.nextInt(CELL - length + 1);
            Complex value = Complex.polar(
                    amplitude, RandomStreams.of(random.nextLong(), receiver).nextDouble(2 * Math.PI));
            Complex rotation = Complex.ONE;
            for (int n = 0; n < length; n++) {
                if (n % BIT_SAMPLES == 0) {
                    rotation = Complex.polar(
                            1, 2 * Math.PI * (Band.CENTRE + (random.nextBoolean() ? DEVIATION : -DEVIATION)));
                }
                if (from + n >= 0 && from + n < received.length()) {
                    received.set(from + n, received.get(from + n).plus(value));
                }
                value = value.times(rotation);
            }
        }
    }
}
