package org.cohrelay.iq.sigmf;

import org.cohrelay.base.BadInputException;

/**
 * Streams one channel of a recording in constant memory, as complex samples with full scale 1. A real recording has
 * zero for Q. Captures follow one another with no gap. For one thread.
 */
public final class SampleReader implements AutoCloseable {
    private final InterleavedReader frames;
    private final Datatype datatype;
    private final int channelOffset;

    SampleReader(InterleavedReader frames, Datatype datatype, int channel) {
        this.frames = frames;
        this.datatype = datatype;
        this.channelOffset = channel * datatype.bytes();
    }

    /** Whether a value is a number that a float can hold, which keeps its square finite as a double. */
    static boolean isUsable(double value) {
        return Math.abs(value) <= Float.MAX_VALUE;
    }

    /** Fills the array with interleaved I and Q. Returns how many samples it holds: fewer than fit only at the end. */
    public int read(double[] iq) {
        return read(iq, 0, iq.length / 2);
    }

    /**
     * As {@link #read(double[])}, into part of the array. The offset and the count are in samples.
     *
     * @throws BadInputException at a sample that is NaN or infinite
     */
    public int read(double[] iq, int offset, int count) {
        int done = 0;
        while (done < count) {
            long first = frames.position();
            int got = frames.next(count - done);
            if (got == 0) {
                break;
            }
            for (int i = 0; i < got; i++, done++) {
                int at = i * frames.frameBytes() + channelOffset;
                double inPhase = datatype.inPhase(frames.block(), at);
                double quadrature = datatype.quadrature(frames.block(), at);
                if (!isUsable(inPhase) || !isUsable(quadrature)) {
                    throw BadInputException.inFile(
                            frames.name(),
                            "sample " + (first + i) + " is not a finite number",
                            "Check that the samples really are " + datatype);
                }
                iq[2 * (offset + done)] = inPhase;
                iq[2 * (offset + done) + 1] = quadrature;
            }
        }
        return done;
    }

    /** Moves forward, to the end at most. */
    public void skip(long samples) {
        frames.skip(samples);
    }

    @Override
    public void close() {
        frames.close();
    }
}
