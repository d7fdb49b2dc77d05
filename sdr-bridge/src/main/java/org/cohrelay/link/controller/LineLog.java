package org.cohrelay.link.controller;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.base.Text;
import org.cohrelay.radio.StationInfo;

/** Reports changes in the state of one line and its stations to the user, once for each change. Thread-safe. */
final class LineLog {
    private final String name;
    private final Consumer<String> notes;
    private volatile Optional<String> portFault = Optional.empty();
    private volatile Optional<String> searchFault = Optional.empty();
    private String lastFault = "";
    private Set<String> silent = Set.of();
    private List<StationInfo> known = List.of();
    private boolean wasDown;

    LineLog(String name, Consumer<String> notes) {
        this.name = name;
        this.notes = notes;
    }

    Optional<String> fault() {
        return portFault.or(() -> searchFault);
    }

    /** {@code fault}: empty when the port has opened. */
    synchronized void portChanged(Optional<String> fault) {
        portFault = fault;
        searchFault = Optional.empty();
        // An absent port fails in several ways in a row. One message is enough until it has stations again.
        if (fault.isPresent() && !wasDown) {
            wasDown = true;
            notes.accept(name + ": " + fault.get() + ". Trying again until it opens.");
        }
    }

    synchronized void searched(List<RemoteStation> stations, Optional<String> fault) {
        searchFault = fault;
        fault.filter(found -> !found.equals(lastFault)).ifPresent(found -> {
            lastFault = found;
            notes.accept(name + ": " + found + ".");
        });
        List<StationInfo> infos = stations.stream().map(RemoteStation::info).toList();
        List<String> answering = ids(stations, true);
        List<String> absent = ids(stations, false);
        if (wasDown && !answering.isEmpty()) {
            wasDown = false;
            notes.accept(name + " is open, with " + Text.listed(answering) + ".");
        } else if (!wasDown) {
            report(
                    absent.stream().filter(id -> !silent.contains(id)).toList(),
                    "no answer. Check the power and the wiring");
            report(answering.stream().filter(silent::contains).toList(), "answering again");
            report(restarted(infos), "restarted");
        }
        known = infos;
        silent = wasDown ? Set.of() : absent.stream().collect(Collectors.toUnmodifiableSet());
    }

    /** The ids of known stations whose session number has changed. */
    private List<String> restarted(List<StationInfo> infos) {
        Set<StationInfo> before = Set.copyOf(known);
        Set<String> ids = known.stream().map(StationInfo::id).collect(Collectors.toSet());
        return infos.stream()
                .filter(info -> !before.contains(info))
                .map(StationInfo::id)
                .filter(ids::contains)
                .toList();
    }

    private void report(List<String> ids, String what) {
        if (!ids.isEmpty()) {
            notes.accept(Text.listed(ids) + " on " + name + ": " + what + ".");
        }
    }

    private static List<String> ids(List<RemoteStation> stations, boolean answering) {
        return stations.stream()
                .filter(station -> station.isAnswering() == answering)
                .map(station -> station.info().id())
                .toList();
    }
}
