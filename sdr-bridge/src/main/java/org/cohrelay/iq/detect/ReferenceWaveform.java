package org.cohrelay.iq.detect;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;

/** A waveform to look for, shifted to baseband, scaled to unit power and trimmed of silence at its ends. */
public final class ReferenceWaveform {
    public static final int SHORTEST = 11;
    public static final int LONGEST = 1 << 20;

    /** Samples this far below the largest are padding. */
    private static final double SILENCE = 1e-4;

    private final Samples samples;
    private final double amplitude;
    private final double centre;
    private final int lead;
    private final OptionalDouble sweepRate;

    private ReferenceWaveform(Samples samples, double amplitude, double centre, int lead, OptionalDouble sweepRate) {
        double rms = Math.sqrt(samples.meanPower());
        this.samples = samples.scale(1 / rms);
        this.amplitude = amplitude * rms;
        this.centre = centre;
        this.lead = lead;
        this.sweepRate = sweepRate;
    }

    /**
     * Takes any waveform.
     *
     * @param iq interleaved I and Q
     * @param rateRatio the capture's sample rate over the waveform's
     * @throws IllegalArgumentException with a clause that says why it cannot be looked for
     */
    public static ReferenceWaveform of(double[] iq, double rateRatio) {
        double peak = Arrays.stream(iq).map(Math::abs).max().orElse(0);
        if (peak < Float.MIN_NORMAL) {
            throw new IllegalArgumentException("it is silent");
        }
        float[] scaled = new float[iq.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (float) (iq[i] / peak);
        }
        Samples whole = atRate(Samples.wrap(scaled), rateRatio);
        int[] loud = IntStream.range(0, whole.length())
                .filter(n -> whole.get(n).magnitude() > SILENCE)
                .toArray();
        int length = loud.length == 0 ? 0 : loud[loud.length - 1] + 1 - loud[0];
        if (length < SHORTEST) {
            throw new IllegalArgumentException("it is " + length + " samples long, and the minimum is " + SHORTEST);
        }
        Samples kept = whole.slice(loud[0], length);
        Complex rotation = kept.lagOneCorrelation();
        double centre = rotation.magnitude() > kept.meanPower() / 2 ? rotation.phase() / (2 * Math.PI) : 0;
        ReferenceWaveform pilot =
                new ReferenceWaveform(mixed(kept, -centre), peak, centre, loud[0], OptionalDouble.empty());
        if (new CfarStatistic(pilot.samples).degreesOfFreedom() < CfarStatistic.MIN_DEGREES_OF_FREEDOM) {
            throw new IllegalArgumentException(
                    "it is little more than a tone, which cannot be distinguished from interference");
        }
        return pilot;
    }

    /** A station's beacon, of unit amplitude, as received by a radio that is tuned to the stations' frequency. */
    public static ReferenceWaveform of(Beacon beacon, double sampleRateHz) {
        double ratio = sampleRateHz / Band.SAMPLE_RATE_HZ;
        if (Band.CENTRE + Math.abs(beacon.sweep()) / 2 > ratio / 2) {
            throw new IllegalArgumentException("it lies outside the capture's band");
        }
        return new ReferenceWaveform(
                atRate(beacon.samples(), ratio),
                1,
                Band.CENTRE / ratio,
                0,
                OptionalDouble.of(beacon.sweepRate() / (ratio * ratio)));
    }

    public int length() {
        return samples.length();
    }

    Samples samples() {
        return samples;
    }

    /** What {@link #samples} was divided by. */
    double amplitude() {
        return amplitude;
    }

    /** The frequency by which {@link #samples} was shifted down, in cycles per sample. */
    double centre() {
        return centre;
    }

    /** How many samples of silence were taken off its start. */
    int lead() {
        return lead;
    }

    /** The chirp rate of the first half, in cycles per sample², if the pilot sweeps across its band and back. */
    OptionalDouble sweepRate() {
        return sweepRate;
    }

    /** The half-width of the band about zero that holds 99 % of the power of {@link #samples}. */
    double bandEdge() {
        Samples spectrum = Fft.forward(samples.slice(0, CaptureWindow.ceilPowerOfTwo(2 * length())));
        int size = spectrum.length();
        double outside = 0.01 * spectrum.energy(0, size);
        int edge = size / 2;
        for (; edge > 1 && outside > 0; edge--) {
            outside -= spectrum.energy(edge, 1) + spectrum.energy(size - edge, 1);
        }
        return (edge + 1.0) / size;
    }

    /**
     * The step between correlation lags: the largest, up to 4, that still samples the correlation at about twice its
     * bandwidth.
     */
    int decimation() {
        return Integer.highestOneBit((int) Math.max(1, Math.min(4, 0.3 / bandEdge())));
    }

    static Samples mixed(Samples samples, double frequency) {
        return Resampler.rotated(samples, n -> 2 * Math.PI * frequency * n);
    }

    private static Samples atRate(Samples samples, double ratio) {
        if (samples.length() * ratio > LONGEST) {
            throw new IllegalArgumentException("at the capture's sample rate it is over " + LONGEST + " samples long");
        }
        return ratio == 1 ? samples : SincResampler.of(samples, ratio);
    }
}
