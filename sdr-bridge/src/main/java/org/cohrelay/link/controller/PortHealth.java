package org.cohrelay.link.controller;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A snapshot of one port's state. The counters never fall.
 *
 * @param fault why the port is closed, or why stations on it cannot be used: cause and remedy, with no last full stop
 * @param crcErrors frames with a checksum mismatch
 * @param garbageBytes all bytes that were received and skipped: such frames, boot banners, noise
 * @param retransmissions requests that were sent again, because they or their replies were lost
 * @param reopens openings after the first
 * @param stations all that have completed a handshake on it, by address, whether or not they still answer
 */
public record PortHealth(
        String name,
        boolean open,
        Optional<String> fault,
        long framesSent,
        long framesReceived,
        long bytesSent,
        long bytesReceived,
        long crcErrors,
        long garbageBytes,
        long retransmissions,
        long reopens,
        List<StationHealth> stations) {
    public PortHealth {
        stations = List.copyOf(stations);
    }

    PortHealth filterStations(Predicate<StationHealth> kept) {
        return new PortHealth(
                name,
                open,
                fault,
                framesSent,
                framesReceived,
                bytesSent,
                bytesReceived,
                crcErrors,
                garbageBytes,
                retransmissions,
                reopens,
                stations.stream().filter(kept).toList());
    }
}
