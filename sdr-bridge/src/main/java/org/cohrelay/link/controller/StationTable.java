package org.cohrelay.link.controller;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.cohrelay.link.protocol.AddressSet;
import org.cohrelay.link.protocol.Reply;

/** The stations of one line, by address. One thread registers them; any thread may read. */
final class StationTable {
    private final Map<Integer, RemoteStation> byAddress = new ConcurrentSkipListMap<>();

    static AddressSet addresses(Collection<RemoteStation> stations) {
        return AddressSet.of(stations.stream().mapToInt(RemoteStation::address));
    }

    void register(int address, Reply.Identity identity) {
        String id = identity.info().id();
        byAddress
                .values()
                .removeIf(old -> old.address() == address
                        ? !old.info().id().equals(id)
                        : !old.isAnswering() && old.info().id().equals(id));
        byAddress
                .computeIfAbsent(address, key -> new RemoteStation(address, identity))
                .register(identity);
    }

    List<RemoteStation> all() {
        return List.copyOf(byAddress.values());
    }

    List<RemoteStation> answering() {
        return byAddress.values().stream().filter(RemoteStation::isAnswering).toList();
    }

    /** The addresses from {@code first} to {@code last} at which no station is answering. */
    int[] vacant(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .filter(address -> {
                    RemoteStation station = byAddress.get(address);
                    return station == null || !station.isAnswering();
                })
                .toArray();
    }
}
