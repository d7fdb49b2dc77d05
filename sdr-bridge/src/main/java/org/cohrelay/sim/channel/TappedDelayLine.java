package org.cohrelay.sim.channel;

import java.util.Arrays;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/**
 * Passes a burst through all paths of its channel at once, as a complex FIR filter whose taps hold the cubic
 * interpolation, the paths' weights and the fading. The taps stay fixed for a segment that is short enough to keep the
 * error below about -60 dB.
 *
 * <p>This is the simulator's inner loop. I and Q are in separate arrays, all read at the same index, because only then
 * does Java 17 compile the loops to vector code. The arrays are reused, so an instance serves one thread.
 */
final class TappedDelayLine {
    private static final int MIN_SEGMENT = 32;
    private static final int MAX_SEGMENT = 1024;

    /** The limit within a segment on the slip of the sample clocks, in samples, and on the Doppler phase, in radians. */
    private static final double MAX_CHANGE = 0.002;

    private final Split input = new Split();
    private final Split filtered = new Split();
    private final Split sum = new Split();

    /** One segment of the carrier of a burst's wanted signal, and of its image. */
    private final List<Split> carriers = List.of(new Split(), new Split());

    private static final class Split {
        final float[] re = new float[MAX_SEGMENT];
        final float[] im = new float[MAX_SEGMENT];

        void clear(int count) {
            Arrays.fill(re, 0, count, 0);
            Arrays.fill(im, 0, count, 0);
        }
    }

    /** Adds the burst to a block of samples, as a receiver with no phase noise would get it. */
    void add(Arrival arrival, Samples block) {
        List<Sideband> sidebands = arrival.burst().sidebands();
        double step = arrival.step();
        double position = arrival.position(arrival.channel().paths().get(0));
        double length = arrival.burst().length() + arrival.channel().delaySpread();
        int first = (int) Math.max(0, (-2 - position) / step);
        int end = (int) Math.min(block.length(), (length + 2 - position) / step);
        double changePerSample = Math.max(
                Math.abs(step - 1), 2 * Math.PI * arrival.channel().fading().maxDoppler());
        int segment = (int) Math.max(MIN_SEGMENT, Math.min(MAX_SEGMENT, MAX_CHANGE / changePerSample));
        for (int i = 0; i < sidebands.size(); i++) {
            fillCarrier(carriers.get(i), arrival.cyclesPerSample(sidebands.get(i)), Math.min(segment, end - first));
        }
        for (int from = first; from < end; from += segment) {
            int count = Math.min(segment, end - from);
            Complex gain = arrival.gainAt(from + count / 2.0);
            sum.clear(count);
            for (int i = 0; i < sidebands.size(); i++) {
                filter(arrival, sidebands.get(i), gain, from, count);
                addProduct(filtered, carriers.get(i), sum, count);
            }
            float[] iq = block.iq();
            for (int n = 0; n < count; n++) {
                iq[2 * (from + n)] += sum.re[n];
                iq[2 * (from + n) + 1] += sum.im[n];
            }
        }
    }

    /** Leaves one segment of a sideband in {@link #filtered}, with the carrier's phase at the segment's start. */
    private void filter(Arrival arrival, Sideband sideband, Complex gain, int from, int count) {
        List<LinkChannel.Path> paths = arrival.channel().paths();
        double advance = from * arrival.step() + (arrival.step() - 1) * (count - 1) / 2;
        int earliest = (int) Math.floor(arrival.position(paths.get(paths.size() - 1)) + advance) - 1;
        int latest = (int) Math.floor(arrival.position(paths.get(0)) + advance) + 2;
        Complex[] taps = new Complex[latest - earliest + 1];
        Arrays.fill(taps, Complex.ZERO);
        for (LinkChannel.Path path : paths) {
            double cycles = arrival.cyclesAtStart(sideband, path) + arrival.cyclesPerSample(sideband) * from;
            Complex weight = gain.times(path.weight()).times(Complex.polar(1, 2 * Math.PI * cycles));
            double position = arrival.position(path) + advance;
            int whole = (int) Math.floor(position);
            for (int k = -1; k <= 2; k++) {
                int tap = whole + k - earliest;
                taps[tap] = taps[tap].plus(weight.times(lagrange(k, position - whole)));
            }
        }
        filtered.clear(count);
        for (int tap = 0; tap < taps.length; tap++) {
            if (!taps[tap].isZero()) {
                sideband.copy(earliest + tap, count, input.re, input.im);
                addScaled(input, (float) taps[tap].re(), (float) taps[tap].im(), filtered, count);
            }
        }
    }

    /** The weight of sample k in the cubic through samples -1 to 2, evaluated at {@code fraction}. */
    private static double lagrange(int k, double fraction) {
        double weight = 1;
        for (int other = -1; other <= 2; other++) {
            weight *= other == k ? 1 : (fraction - other) / (k - other);
        }
        return weight;
    }

    private static void fillCarrier(Split carrier, double cyclesPerSample, int count) {
        Complex rotation = Complex.polar(1, 2 * Math.PI * cyclesPerSample);
        double re = 1;
        double im = 0;
        for (int n = 0; n < count; n++) {
            carrier.re[n] = (float) re;
            carrier.im[n] = (float) im;
            double nextRe = re * rotation.re() - im * rotation.im();
            im = re * rotation.im() + im * rotation.re();
            re = nextRe;
        }
    }

    private static void addScaled(Split source, float re, float im, Split target, int count) {
        addWeighted(source.re, re, source.im, -im, target.re, count);
        addWeighted(source.re, im, source.im, re, target.im, count);
    }

    private static void addWeighted(float[] a, float weightA, float[] b, float weightB, float[] target, int count) {
        for (int n = 0; n < count; n++) {
            target[n] += a[n] * weightA + b[n] * weightB;
        }
    }

    private static void addProduct(Split a, Split b, Split target, int count) {
        for (int n = 0; n < count; n++) {
            target.re[n] += a.re[n] * b.re[n] - a.im[n] * b.im[n];
        }
        for (int n = 0; n < count; n++) {
            target.im[n] += a.re[n] * b.im[n] + a.im[n] * b.re[n];
        }
    }
}
