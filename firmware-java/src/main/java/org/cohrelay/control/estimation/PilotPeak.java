package org.cohrelay.control.estimation;

import java.util.OptionalDouble;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;

/** One sender's part of a block of pilots. Whatever it explains, it keeps out of the unexplained rest. */
final class PilotPeak {
    /** Samples between the points of the delay profile. */
    static final int PROFILE_STEP = 2;

    private static final int BINS = PilotResidual.BINS;
    private static final int BLOCK = BINS * Band.SAMPLES_PER_SYMBOL;

    private final PilotEstimator.Sender sender;
    private final double[] re;
    private final double[] im;
    private final double[] shapeRe = new double[BINS];
    private final double[] shapeIm = new double[BINS];
    private double height;
    private double delay;
    private boolean delayKnown;
    private Complex amplitude = Complex.ZERO;

    PilotPeak(PilotEstimator.Sender sender, Samples profile, PilotResidual rest) {
        this.sender = sender;
        re = rest.re;
        im = rest.im;
        int centre = sender.shift() * Band.SAMPLES_PER_SYMBOL / PROFILE_STEP;
        int reach = (int) (sender.mostDelay() / PROFILE_STEP);
        for (int step = -reach; step <= reach; step++) {
            double power =
                    profile.get(Math.floorMod(centre + step, profile.length())).power();
            if (power > height) {
                height = power;
                delay = step * PROFILE_STEP;
            }
        }
        shape();
    }

    double height() {
        return height;
    }

    double power() {
        return amplitude.power();
    }

    PilotEstimator.Arrival arrival() {
        return new PilotEstimator.Arrival(amplitude, delayKnown ? OptionalDouble.of(delay) : OptionalDouble.empty());
    }

    /** One Gauss-Newton step on the amplitude and, if the peak is clear of the noise, on the delay. */
    void refit(boolean significant) {
        double sumRe = 0;
        double sumIm = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        for (int i = 0; i < BINS; i++) {
            double a = re[i] * shapeRe[i] + im[i] * shapeIm[i];
            double b = im[i] * shapeRe[i] - re[i] * shapeIm[i];
            double frequency = i - (BINS - 1) / 2.0;
            sumRe += a;
            sumIm += b;
            slopeRe += a * frequency;
            slopeIm += b * frequency;
        }
        Complex change = new Complex(sumRe / BINS, sumIm / BINS);
        Complex next = amplitude.plus(change);
        double nextDelay = amplitude.isZero() ? delay : 0;
        if (significant && next.power() > 0) {
            double slope = new Complex(slopeRe, slopeIm).times(next.conjugate()).im() / BINS * 2 * Math.PI / BLOCK;
            double step = Math.max(-2, Math.min(2, -slope / (next.power() * PilotEstimator.DELAY_SENSITIVITY)));
            nextDelay = Math.max(-sender.mostDelay(), Math.min(sender.mostDelay(), delay + step));
        }
        delayKnown = significant;
        if (nextDelay == delay) {
            subtract(change);
        } else {
            subtract(amplitude.times(-1));
            delay = nextDelay;
            shape();
            subtract(next);
        }
        amplitude = next;
    }

    private void subtract(Complex gain) {
        for (int i = 0; i < BINS; i++) {
            re[i] -= gain.re() * shapeRe[i] - gain.im() * shapeIm[i];
            im[i] -= gain.re() * shapeIm[i] + gain.im() * shapeRe[i];
        }
    }

    /** The response of a unit pilot at this shift and delay. Each doubling of the array takes one rotation. */
    private void shape() {
        double radiansPerBin = -2 * Math.PI * (sender.shift() * Band.SAMPLES_PER_SYMBOL + delay) / BLOCK;
        Complex lowest = Complex.polar(1, -radiansPerBin * BINS / 2);
        shapeRe[0] = lowest.re();
        shapeIm[0] = lowest.im();
        Complex turn = Complex.polar(1, radiansPerBin);
        for (int filled = 1; filled < BINS; filled *= 2) {
            for (int i = 0; i < filled; i++) {
                shapeRe[filled + i] = shapeRe[i] * turn.re() - shapeIm[i] * turn.im();
                shapeIm[filled + i] = shapeRe[i] * turn.im() + shapeIm[i] * turn.re();
            }
            turn = turn.times(turn);
        }
    }
}
