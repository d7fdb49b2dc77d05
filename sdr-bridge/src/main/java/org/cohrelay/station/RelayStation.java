package org.cohrelay.station;

import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.jspecify.annotations.Nullable;

/**
 * Sends the first beacon, hears slot 1, and sends it on in slot 2, noise and all. Nodes send relative to the relay's
 * beacon and the relay sends relative to the sink's, so what it holds in between does not turn with any oscillator.
 */
final class RelayStation extends Station {
    private final LegLeader relayLeg;
    private final LegFollower sinkLeg;

    RelayStation(String id, double maxPowerMw, int session, Transceiver transceiver) {
        super(id, Role.RELAY, maxPowerMw, session, transceiver);
        relayLeg = new LegLeader(Leg.RELAY, transceiver, transmitter);
        sinkLeg = new LegFollower(Leg.SINK, transceiver, transmitter);
    }

    @Override
    Step start(Order order, long armedAt) {
        if (!order.frame().withRelay()) {
            return new Step.Done(new Report.Relay(LegReport.SKIPPED, LegReport.SKIPPED, null, 1));
        }
        return relayLeg.lead(
                order,
                armedAt,
                heard -> sinkLeg.follow(
                        order, armedAt, answer(order, heard), order.frame().relayPowerMw(), second -> {
                            Reception pilots = order instanceof Order.Sounding ? heard.reception() : null;
                            return new Step.Done(new Report.Relay(
                                    heard.report(), transmitter.confirm(second.report()), pilots, (float)
                                            second.scale()));
                        }));
    }

    private @Nullable Answer answer(Order order, LegLeader.Heard heard) {
        if (order instanceof Order.Sounding sounding) {
            return pilot(sounding, Leg.SINK);
        }
        Reception slot = heard.reception();
        return slot == null
                ? null
                : factorsFor((Order.Aggregation) order)
                        .map(factors -> Answer.of(slot.symbols().toSamples(), factors.toSink()))
                        .orElse(null);
    }
}
