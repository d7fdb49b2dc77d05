package org.cohrelay.radio;

import java.util.Arrays;
import org.cohrelay.dsp.Samples;
import org.jspecify.annotations.Nullable;

/** Received symbols as reported and recorded: 16-bit I and Q, with one scale for the block. Immutable. */
public final class SymbolBlock {
    private final short[] iq;
    private final float scale;

    /** {@code scale}: the value of one quantisation step. */
    public SymbolBlock(short[] interleaved, float scale) {
        if (interleaved.length % 2 != 0 || !Float.isFinite(scale) || scale < 0) {
            throw new IllegalArgumentException(interleaved.length + " values at a scale of " + scale);
        }
        this.iq = interleaved.clone();
        this.scale = scale;
    }

    public static SymbolBlock quantise(Samples symbols) {
        float scale = (float) (symbols.peak() / Short.MAX_VALUE);
        float[] values = symbols.iq();
        short[] steps = new short[values.length];
        for (int i = 0; scale > 0 && i < steps.length; i++) {
            steps[i] = (short) Math.round(values[i] / scale);
        }
        return new SymbolBlock(steps, scale);
    }

    public int length() {
        return iq.length / 2;
    }

    public short[] interleaved() {
        return iq.clone();
    }

    public float scale() {
        return scale;
    }

    public Samples toSamples() {
        float[] values = new float[iq.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = iq[i] * scale;
        }
        return Samples.wrap(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SymbolBlock block
                && Float.compare(scale, block.scale) == 0
                && Arrays.equals(iq, block.iq);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(iq) + Float.hashCode(scale);
    }

    @Override
    public String toString() {
        return length() + " symbols at a scale of " + scale;
    }
}
