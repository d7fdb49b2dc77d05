package org.cohrelay.serial;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.cohrelay.wire.Addresses;
import org.cohrelay.wire.Reply;

/** The stations of one line, by address. One thread enrols them; any may look. */
final class Members {
    private final Map<Integer, Member> byAddress = new ConcurrentSkipListMap<>();

    static Addresses addresses(Collection<Member> members) {
        return Addresses.of(members.stream().mapToInt(Member::address));
    }

    void enrol(int address, Reply.Identity identity) {
        String id = identity.info().id();
        byAddress
                .values()
                .removeIf(old -> old.address() == address
                        ? !old.info().id().equals(id)
                        : !old.isAnswering() && old.info().id().equals(id));
        byAddress.computeIfAbsent(address, key -> new Member(address, identity)).enrol(identity);
    }

    List<Member> all() {
        return List.copyOf(byAddress.values());
    }

    List<Member> answering() {
        return byAddress.values().stream().filter(Member::isAnswering).toList();
    }

    /** The addresses from {@code first} to {@code last} at which no station is answering. */
    int[] vacant(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .filter(address -> {
                    Member member = byAddress.get(address);
                    return member == null || !member.isAnswering();
                })
                .toArray();
    }
}
