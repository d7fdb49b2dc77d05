package org.cohrelay.station;

import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;

/** Sends the second beacon and hears slot 2. */
final class SinkStation extends Station {
    private final LegLeader sinkLeg;

    SinkStation(String id, double maxPowerMw, int session, Transceiver transceiver) {
        super(id, Role.SINK, maxPowerMw, session, transceiver);
        sinkLeg = new LegLeader(Leg.SINK, transceiver, transmitter);
    }

    @Override
    Step start(Order order, long armedAt) {
        return sinkLeg.lead(order, armedAt, heard -> new Step.Done(new Report.Sink(heard.report(), heard.reception())));
    }
}
