package org.cohrelay.iq.detect;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;

/**
 * Rejects other data in the pilot's own modulation, which correlates with it far more often than noise would. A true
 * frame adds to the background, so the residual's power does not depend on its phase relative to the frame.
 * Constant-envelope data leaves a residual that is weak wherever it is in phase with the fitted pilot.
 */
final class ModulatedDataRejector {
    private static final int BLOCKS = 32;

    /**
     * A match that explains more than this fraction of the power is left to {@link PartialMatchRejector}, since a true
     * frame with phase noise has a constant envelope too.
     */
    private static final double MAX_ENERGY_FRACTION = 0.5;

    /** The threshold on Student's t over the blocks. A true frame exceeds it less than once in a thousand times. */
    private static final double T_THRESHOLD = 3.5;

    /**
     * The regression slope of residual power on the cross term is 0 for a frame, and -1 for noiseless modulated data.
     * Echoes and mild clipping stay short of this.
     */
    private static final double MIN_SLOPE = 0.15;

    private final Samples pilot;
    private final double bandEdge;

    ModulatedDataRejector(ReferenceWaveform pilot) {
        this.pilot = pilot.samples();
        bandEdge = pilot.bandEdge();
    }

    boolean rejects(Samples received, double start, double frequency) {
        int length = pilot.length();
        Samples baseband = inBand(ReferenceWaveform.mixed(received.slice((int) Math.round(start), length), -frequency));
        Complex sum = Complex.ZERO;
        for (int n = 0; n < length; n++) {
            sum = sum.plus(baseband.get(n).times(pilot.get(n).conjugate()));
        }
        Complex gain = sum.times(1.0 / length);
        if (length < BLOCKS || gain.power() > MAX_ENERGY_FRACTION * baseband.meanPower()) {
            return false;
        }
        double meanResidualPower = baseband.meanPower() - gain.power();
        double[] products = new double[BLOCKS];
        double crossPower = 0;
        for (int n = 0; n < length; n++) {
            Complex frame = pilot.get(n).times(gain);
            Complex residual = baseband.get(n).minus(frame);
            double cross = 2 * residual.times(frame.conjugate()).re();
            products[n * BLOCKS / length] += cross * (residual.power() - meanResidualPower);
            crossPower += cross * cross;
        }
        double total = Arrays.stream(products).sum();
        double scatter = Arrays.stream(products)
                .map(own -> Math.pow(own - total / BLOCKS, 2))
                .sum();
        return -total > MIN_SLOPE * crossPower && -total > T_THRESHOLD * Math.sqrt(scatter * BLOCKS / (BLOCKS - 1));
    }

    /** Filters to the pilot's band, since noise outside it would only blur the envelope. */
    private Samples inBand(Samples baseband) {
        int size = CaptureWindow.ceilPowerOfTwo(2 * baseband.length());
        Samples band = Fft.resize(Fft.forward(baseband.slice(0, size)), 0, (int) Math.min(size, 2 * bandEdge * size));
        return Fft.inverse(Fft.resize(band, 0, size))
                .slice(0, baseband.length())
                .scale(1.0 / size);
    }
}
