package org.cohrelay.station;

import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationReport;

/** The sink: sends the second beacon and receives slot 2. */
final class SinkStation extends Station {
    private final HopReceiver sinkHop;

    SinkStation(String id, double maxPowerMw, int session, Transceiver transceiver) {
        super(id, Role.SINK, maxPowerMw, session, transceiver);
        sinkHop = new HopReceiver(Hop.SINK, transceiver, transmitter);
    }

    @Override
    ExchangeStep start(Order order, long armedAt) {
        return sinkHop.run(
                order,
                armedAt,
                result -> new ExchangeStep.Done(new StationReport.Sink(result.report(), result.reception())));
    }
}
