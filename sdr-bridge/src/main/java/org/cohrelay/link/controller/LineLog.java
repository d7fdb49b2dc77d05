package org.cohrelay.link.controller;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.base.Text;
import org.cohrelay.radio.StationInfo;

/** Tells a person what befalls one line, once for each change. Thread-safe. */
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
        // A port that is away fails in one way and then another, and one note is enough until it has stations again.
        if (fault.isPresent() && !wasDown) {
            wasDown = true;
            notes.accept(name + ": " + fault.get() + ". Trying again until it opens.");
        }
    }

    synchronized void searched(List<RemoteStation> members, Optional<String> fault) {
        searchFault = fault;
        fault.filter(found -> !found.equals(lastFault)).ifPresent(found -> {
            lastFault = found;
            notes.accept(name + ": " + found + ".");
        });
        List<StationInfo> infos = members.stream().map(RemoteStation::info).toList();
        List<String> answering = ids(members, true);
        List<String> absent = ids(members, false);
        if (wasDown && !answering.isEmpty()) {
            wasDown = false;
            notes.accept(name + " is open, with " + Text.listed(answering) + ".");
        } else if (!wasDown) {
            say(
                    absent.stream().filter(id -> !silent.contains(id)).toList(),
                    "no answer. Check the power and the wiring");
            say(answering.stream().filter(silent::contains).toList(), "answering again");
            say(restarted(infos), "restarted");
        }
        known = infos;
        silent = wasDown ? Set.of() : absent.stream().collect(Collectors.toUnmodifiableSet());
    }

    /** Those that were known by their id, and have not the session that they had. */
    private List<String> restarted(List<StationInfo> infos) {
        Set<StationInfo> before = Set.copyOf(known);
        Set<String> ids = known.stream().map(StationInfo::id).collect(Collectors.toSet());
        return infos.stream()
                .filter(info -> !before.contains(info))
                .map(StationInfo::id)
                .filter(ids::contains)
                .toList();
    }

    private void say(List<String> ids, String what) {
        if (!ids.isEmpty()) {
            notes.accept(Text.listed(ids) + " on " + name + ": " + what + ".");
        }
    }

    private static List<String> ids(List<RemoteStation> members, boolean answering) {
        return members.stream()
                .filter(member -> member.isAnswering() == answering)
                .map(member -> member.info().id())
                .toList();
    }
}
