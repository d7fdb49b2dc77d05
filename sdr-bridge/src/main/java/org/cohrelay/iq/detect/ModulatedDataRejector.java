package org.cohrelay.iq.detect;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;

/**
 * Recognises other data in the pilot's own modulation, which agrees with it far more often than noise would. A frame is
 * added to whatever else is there, so the rest is no weaker where it happens to be in phase with the frame. A lookalike
 * has one envelope for the two together, and its rest is weak just there.
 */
final class ModulatedDataRejector {
    private static final int BLOCKS = 32;

    /** A pilot that explains this share of the power is left to {@link PartialMatchRejector}: phase noise has one envelope too. */
    private static final double MOST_SHARE = 0.5;

    /** Student's t over the blocks. A real frame goes past it less than once in a thousand times. */
    private static final double DEVIATIONS = 3.5;

    /** The slope is 0 for a frame and -1 for a lookalike without noise. Echoes and mild clipping stay short of this. */
    private static final double LEAST_SLOPE = 0.15;

    private final Samples pilot;
    private final double bandEdge;

    ModulatedDataRejector(ReferenceWaveform pilot) {
        this.pilot = pilot.samples();
        bandEdge = pilot.bandEdge();
    }

    boolean isAt(Samples received, double start, double frequency) {
        int length = pilot.length();
        Samples heard = inBand(ReferenceWaveform.mixed(received.slice((int) Math.round(start), length), -frequency));
        Complex sum = Complex.ZERO;
        for (int n = 0; n < length; n++) {
            sum = sum.plus(heard.get(n).times(pilot.get(n).conjugate()));
        }
        Complex gain = sum.times(1.0 / length);
        if (length < BLOCKS || gain.power() > MOST_SHARE * heard.meanPower()) {
            return false;
        }
        double meanRest = heard.meanPower() - gain.power();
        double[] products = new double[BLOCKS];
        double crossPower = 0;
        for (int n = 0; n < length; n++) {
            Complex frame = pilot.get(n).times(gain);
            Complex rest = heard.get(n).minus(frame);
            double cross = 2 * rest.times(frame.conjugate()).re();
            products[n * BLOCKS / length] += cross * (rest.power() - meanRest);
            crossPower += cross * cross;
        }
        double total = Arrays.stream(products).sum();
        double scatter = Arrays.stream(products)
                .map(own -> Math.pow(own - total / BLOCKS, 2))
                .sum();
        return -total > LEAST_SLOPE * crossPower && -total > DEVIATIONS * Math.sqrt(scatter * BLOCKS / (BLOCKS - 1));
    }

    /** Noise outside the pilot's band would only blur the envelope. */
    private Samples inBand(Samples heard) {
        int size = CaptureWindow.powerOfTwoFrom(2 * heard.length());
        Samples band = Fft.resize(Fft.forward(heard.slice(0, size)), 0, (int) Math.min(size, 2 * bandEdge * size));
        return Fft.inverse(Fft.resize(band, 0, size)).slice(0, heard.length()).scale(1.0 / size);
    }
}
