package org.cohrelay.link.protocol;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations that a request names. They take their turns in rising order. Immutable. */
public final class AddressSet {
    public static final AddressSet NONE = of(IntStream.empty());

    private final BitSet members;

    private AddressSet(BitSet members) {
        this.members = members;
    }

    public static AddressSet of(IntStream addresses) {
        BitSet members = new BitSet();
        addresses.forEach(address -> members.set(checked(address)));
        return new AddressSet(members);
    }

    public static AddressSet of(int... addresses) {
        return of(IntStream.of(addresses));
    }

    /** Returns its argument, if a station may have that address. */
    public static int checked(int address) {
        if (address < Protocol.FIRST_ADDRESS || address > Protocol.LAST_ADDRESS) {
            throw new IllegalArgumentException("no station has address " + address);
        }
        return address;
    }

    public boolean contains(int address) {
        return members.get(address);
    }

    /** Whose reply gives a station its turn; empty for the first. */
    public OptionalInt before(int address) {
        int previous = members.previousSetBit(address - 1);
        return previous < 0 ? OptionalInt.empty() : OptionalInt.of(previous);
    }

    /** As pairs of a first and a last address. */
    void write(PayloadWriter out) {
        for (int first = members.nextSetBit(0); first >= 0; ) {
            int end = members.nextClearBit(first);
            out.u8(first).u8(end - 1);
            first = members.nextSetBit(end);
        }
    }

    /** Takes the rest of the payload. */
    static AddressSet read(PayloadReader in) {
        BitSet members = new BitSet();
        while (in.hasMore()) {
            int first = checked(in.u8());
            int last = checked(in.u8());
            if (last < first) {
                throw new IllegalArgumentException("addresses from " + first + " down to " + last);
            }
            members.set(first, last + 1);
        }
        return new AddressSet(members);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AddressSet addresses && members.equals(addresses.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
