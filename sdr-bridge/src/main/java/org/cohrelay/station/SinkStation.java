package org.cohrelay.station;

import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationReport;

/** Sends the second beacon and hears slot 2. */
final class SinkStation extends Station {
    private final HopReceiver sinkHop;

    SinkStation(String id, double maxPowerMw, int session, Transceiver transceiver) {
        super(id, Role.SINK, maxPowerMw, session, transceiver);
        sinkHop = new HopReceiver(Hop.SINK, transceiver, transmitter);
    }

    @Override
    ExchangeStep start(Order order, long armedAt) {
        return sinkHop.lead(
                order,
                armedAt,
                heard -> new ExchangeStep.Done(new StationReport.Sink(heard.report(), heard.reception())));
    }
}
