package org.cohrelay.dsp;

/** Steele, Lea and Flood's SplitMix64 generator, with random access. Stations in any language can reproduce it. */
public final class SplitMix {
    private SplitMix() {}

    /** Output number {@code index}, from 0, of the generator that starts at {@code seed}. */
    public static long at(long seed, long index) {
        long bits = seed + (index + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
