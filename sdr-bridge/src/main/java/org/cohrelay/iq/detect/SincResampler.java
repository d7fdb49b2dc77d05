package org.cohrelay.iq.detect;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/** Brings a waveform to another sample rate by windowed-sinc interpolation, dropping what the new band cannot hold. */
final class SincResampler {
    private static final int ZERO_CROSSINGS = 24;

    private SincResampler() {}

    /** {@code ratio}: the new rate over the old. The first sample keeps its time. */
    static Samples of(Samples source, double ratio) {
        Samples target = Samples.zeros((int) Math.round(source.length() * ratio));
        double band = Math.min(1, ratio);
        double halfWidth = ZERO_CROSSINGS / band;
        for (int n = 0; n < target.length(); n++) {
            double at = n / ratio;
            Complex sum = Complex.ZERO;
            for (int k = (int) Math.max(0, Math.ceil(at - halfWidth));
                    k < source.length() && k <= at + halfWidth;
                    k++) {
                double angle = Math.PI * band * (k - at);
                double window = 0.5 + 0.5 * Math.cos(angle / ZERO_CROSSINGS);
                sum = sum.plus(source.get(k).times(band * window * (angle == 0 ? 1 : Math.sin(angle) / angle)));
            }
            target.set(n, sum);
        }
        return target;
    }
}
