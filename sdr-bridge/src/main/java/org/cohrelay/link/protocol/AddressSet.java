package org.cohrelay.link.protocol;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations that a request addresses. They reply one after another, by rising address. Immutable. */
public final class AddressSet {
    public static final AddressSet NONE = of(IntStream.empty());

    private final BitSet bits;

    private AddressSet(BitSet bits) {
        this.bits = bits;
    }

    public static AddressSet of(IntStream addresses) {
        BitSet bits = new BitSet();
        addresses.forEach(address -> bits.set(checked(address)));
        return new AddressSet(bits);
    }

    public static AddressSet of(int... addresses) {
        return of(IntStream.of(addresses));
    }

    /** Returns its argument, or throws if it is not a valid station address. */
    public static int checked(int address) {
        if (address < Protocol.FIRST_ADDRESS || address > Protocol.LAST_ADDRESS) {
            throw new IllegalArgumentException("no station has address " + address);
        }
        return address;
    }

    public boolean contains(int address) {
        return bits.get(address);
    }

    /** The address whose reply the given station waits for before it sends its own; empty for the lowest. */
    public OptionalInt predecessor(int address) {
        int previous = bits.previousSetBit(address - 1);
        return previous < 0 ? OptionalInt.empty() : OptionalInt.of(previous);
    }

    /** Writes the set as ranges, each a first and a last address. */
    void write(PayloadWriter out) {
        for (int first = bits.nextSetBit(0); first >= 0; ) {
            int end = bits.nextClearBit(first);
            out.u8(first).u8(end - 1);
            first = bits.nextSetBit(end);
        }
    }

    /** Reads ranges up to the end of the payload. */
    static AddressSet read(PayloadReader in) {
        BitSet bits = new BitSet();
        while (in.hasMore()) {
            int first = checked(in.u8());
            int last = checked(in.u8());
            if (last < first) {
                throw new IllegalArgumentException("addresses from " + first + " down to " + last);
            }
            bits.set(first, last + 1);
        }
        return new AddressSet(bits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AddressSet addresses && bits.equals(addresses.bits);
    }

    @Override
    public int hashCode() {
        return bits.hashCode();
    }

    @Override
    public String toString() {
        return bits.toString();
    }
}
