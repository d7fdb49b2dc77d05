package org.cohrelay.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;

/** Who is on the testbed now, and who has been. */
final class StationRegistry {
    private final Map<String, StationInfo> known = new LinkedHashMap<>();
    private List<StationInfo> present = List.of();
    private List<StationInfo> nodes = List.of();

    /** Takes the stations that can be reached now, tells of each that has started afresh, and says if anything changed. */
    boolean refresh(List<StationInfo> stations, Consumer<StationInfo> restarted) {
        if (stations.equals(present)) {
            return false;
        }
        present = List.copyOf(stations);
        nodes = present.stream().filter(station -> station.role() == Role.NODE).toList();
        for (StationInfo station : present) {
            if (!station.equals(known.put(station.id(), station))) {
                restarted.accept(station);
            }
        }
        return true;
    }

    /** The first, should there be several. */
    Optional<StationInfo> only(Role role) {
        return present.stream().filter(station -> station.role() == role).findFirst();
    }

    /** The oldest version of the protocol among the stations that are present. */
    int oldestVersion() {
        return present.stream().mapToInt(StationInfo::version).min().orElse(1);
    }

    List<StationInfo> nodes() {
        return nodes;
    }

    /** Every station of a role that has ever been present. */
    List<String> expected(Role role) {
        return known.values().stream()
                .filter(station -> station.role() == role)
                .map(StationInfo::id)
                .toList();
    }
}
