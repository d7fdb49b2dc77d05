package org.cohrelay.sdr.soapy;

import org.cohrelay.dsp.Samples;
import org.cohrelay.station.StreamFault;

/**
 * The latest samples, and the counter that numbers them. Counts and the radio's nanoseconds are converted about the
 * latest packet, never from zero. So a sample rate that is slightly misreported adds up to nothing, and bursts lie on
 * the receiver's own grid wherever that falls among the ticks of the radio's clock. Safe for use by several threads.
 */
final class SampleRing {
    /** A quarter of a second: how far a station's computing may fall behind. */
    static final int CAPACITY = 1 << 18;

    private final float[] iq = new float[2 * CAPACITY];
    private final double nanosPerSample;
    private long end;
    private long unbrokenFrom;
    private long anchorCount;
    private long anchorNs;
    private boolean broken = true;

    SampleRing(double sampleRateHz) {
        nanosPerSample = 1e9 / sampleRateHz;
    }

    /** The count of the next sample to come. */
    synchronized long end() {
        return end;
    }

    synchronized long timeNsOf(long count) {
        return anchorNs + nanosOf(count - anchorCount);
    }

    long nanosOf(long samples) {
        return Math.round(samples * nanosPerSample);
    }

    synchronized long countAt(long timeNs) {
        return anchorCount + Math.round((timeNs - anchorNs) / nanosPerSample);
    }

    /** The next samples will not follow on from these. */
    synchronized void breakOff() {
        broken = true;
    }

    /** Some drivers drop samples without a word, so the time of every packet is checked. */
    synchronized void add(float[] packet, int count, long timeNs) {
        long start = end == 0 ? 0 : countAt(timeNs);
        if (broken || start != end) {
            // A clock that was set back does not take the counter with it.
            end = Math.max(end, start);
            unbrokenFrom = end;
            broken = false;
        }
        anchorCount = end;
        anchorNs = timeNs;
        int at = (int) (end % CAPACITY);
        int first = Math.min(count, CAPACITY - at);
        System.arraycopy(packet, 0, iq, 2 * at, 2 * first);
        System.arraycopy(packet, 2 * first, iq, 0, 2 * (count - first));
        end += count;
    }

    /** A stretch that ends no later than {@link #end}. */
    synchronized Samples copy(long from, int count) throws StreamFault {
        if (from < unbrokenFrom) {
            throw new StreamFault(StreamFault.Kind.GAP, "the radio dropped received samples");
        }
        if (from < end - CAPACITY) {
            throw new StreamFault(StreamFault.Kind.GAP, "the station fell too far behind its radio");
        }
        Samples stretch = Samples.zeros(count);
        int at = (int) (from % CAPACITY);
        int first = Math.min(count, CAPACITY - at);
        System.arraycopy(iq, 2 * at, stretch.iq(), 0, 2 * first);
        System.arraycopy(iq, 0, stretch.iq(), 2 * first, 2 * (count - first));
        return stretch;
    }
}
