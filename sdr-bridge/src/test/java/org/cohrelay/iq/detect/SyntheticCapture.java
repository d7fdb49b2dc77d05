package org.cohrelay.iq.detect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.iq.sigmf.IqRecording;

/** A capture built from first principles, with none of the product's signal processing. */
final class SyntheticCapture {
    private final Complex[] samples;
    private final Random random;

    SyntheticCapture(int length, long seed) {
        samples = new Complex[length];
        Arrays.fill(samples, Complex.ZERO);
        random = new Random(seed);
    }

    /** Random QPSK, with each symbol held for some samples. */
    static Complex[] qpsk(int symbols, int hold, long seed) {
        int[] quadrants = new Random(seed).ints(symbols, 0, 4).toArray();
        return waveform(symbols * hold, n -> Complex.polar(1, Math.PI / 2 * (quadrants[n / hold] + 0.5)));
    }

    static Complex[] waveform(int length, IntFunction<Complex> sample) {
        return IntStream.range(0, length).mapToObj(sample).toArray(Complex[]::new);
    }

    static double[] interleaved(Complex[] waveform) {
        return Arrays.stream(waveform)
                .flatMapToDouble(sample -> Arrays.stream(new double[] {sample.re(), sample.im()}))
                .toArray();
    }

    SyntheticCapture add(Complex[] waveform, int start, double offset, Complex gain) {
        for (int n = Math.max(0, -start); n < waveform.length && start + n < samples.length; n++) {
            samples[start + n] =
                    samples[start + n].plus(waveform[n].times(gain).times(Complex.polar(1, 2 * Math.PI * offset * n)));
        }
        return this;
    }

    SyntheticCapture noise(double rms) {
        return colouredNoise(0, samples.length, rms, 0, 0);
    }

    /** Through one pole: 0 is white, and 0.99 about a three-hundredth of the band wide. */
    SyntheticCapture colouredNoise(int start, int count, double rms, double pole, double frequency) {
        Complex[] noise = new Complex[count];
        Complex state = Complex.ZERO;
        for (int n = 0; n < count; n++) {
            state = state.times(pole).plus(new Complex(random.nextGaussian(), random.nextGaussian()));
            noise[n] = state;
        }
        return add(noise, start, frequency, Complex.real(rms * Math.sqrt((1 - pole * pole) / 2)));
    }

    SyntheticCapture tone(double amplitude, double frequency) {
        return add(waveform(samples.length, n -> Complex.ONE), 0, frequency, Complex.real(amplitude));
    }

    List<FrameDetection> search(Path folder, Complex[] pilot, double maxOffset) {
        return search(folder, ReferenceWaveform.of(interleaved(pilot), 1), maxOffset);
    }

    List<FrameDetection> search(Path folder, ReferenceWaveform pilot, double maxOffset) {
        ByteBuffer bytes = ByteBuffer.allocate(16 * samples.length);
        bytes.asDoubleBuffer().put(interleaved(samples));
        try {
            IqRecording capture =
                    IqRecording.open(Files.write(folder.resolve("scene"), bytes.array()), "cf64_be", null);
            List<FrameDetection> found = new ArrayList<>();
            new FrameSearch(pilot, capture, maxOffset).find(0, found::add);
            return found;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
