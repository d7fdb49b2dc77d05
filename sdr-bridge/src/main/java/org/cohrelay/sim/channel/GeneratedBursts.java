package org.cohrelay.sim.channel;

import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.phy.waveform.Band;

/** Packets like Bluetooth's, frequency-shift keyed, on top of the signal's band at random times. */
public final class GeneratedBursts implements Interference {
    private static final int CELL = Band.SAMPLES_PER_MS;
    private static final int SHORTEST = 100;
    private static final int BIT_SAMPLES = 16;
    private static final double DEVIATION = 0.03;

    private final double amplitude;
    private final double chancePerCell;
    private final long seed;

    /**
     * Draws the bursts from the seed.
     *
     * @param levelDb a burst's power over the noise, after the receive filter
     * @param dutyShare the share of the time that has a burst, up to 0.5
     */
    public GeneratedBursts(double levelDb, double dutyShare, long seed) {
        amplitude = Decibels.toAmplitude(levelDb);
        chancePerCell = dutyShare * CELL / ((SHORTEST + CELL) / 2.0);
        this.seed = RandomStreams.mix(seed, "bursts");
    }

    @Override
    public void addTo(Samples heard, String receiver, double start) {
        long first = Math.round(start);
        for (long cell = first / CELL; cell * CELL < first + heard.length(); cell++) {
            RandomGenerator random = RandomStreams.of(SplitMix.at(seed, cell));
            if (random.nextDouble() >= chancePerCell) {
                continue;
            }
            int length = random.nextInt(SHORTEST, CELL + 1);
            int from = (int) (cell * CELL - first) + random.nextInt(CELL - length + 1);
            Complex value = Complex.polar(
                    amplitude, RandomStreams.of(random.nextLong(), receiver).nextDouble(2 * Math.PI));
            Complex turn = Complex.ONE;
            for (int n = 0; n < length; n++) {
                if (n % BIT_SAMPLES == 0) {
                    turn = Complex.polar(
                            1, 2 * Math.PI * (Band.CENTRE + (random.nextBoolean() ? DEVIATION : -DEVIATION)));
                }
                if (from + n >= 0 && from + n < heard.length()) {
                    heard.set(from + n, heard.get(from + n).plus(value));
                }
                value = value.times(turn);
            }
        }
    }
}
