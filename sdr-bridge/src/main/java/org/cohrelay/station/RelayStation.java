package org.cohrelay.station;

import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationReport;
import org.jspecify.annotations.Nullable;

/**
 * Sends the first beacon, hears slot 1, and sends it on in slot 2, noise and all. Nodes send relative to the relay's
 * beacon and the relay sends relative to the sink's, so what it holds in between does not turn with any oscillator.
 */
final class RelayStation extends Station {
    private final HopReceiver relayHop;
    private final HopSender sinkHop;

    RelayStation(String id, double maxPowerMw, int session, Transceiver transceiver) {
        super(id, Role.RELAY, maxPowerMw, session, transceiver);
        relayHop = new HopReceiver(Hop.RELAY, transceiver, transmitter);
        sinkHop = new HopSender(Hop.SINK, transceiver, transmitter);
    }

    @Override
    ExchangeStep start(Order order, long armedAt) {
        if (!order.frame().withRelay()) {
            return new ExchangeStep.Done(new StationReport.Relay(HopReport.SKIPPED, HopReport.SKIPPED, null, 1));
        }
        return relayHop.lead(
                order,
                armedAt,
                heard -> sinkHop.follow(
                        order, armedAt, answer(order, heard), order.frame().relayPowerMw(), second -> {
                            ReceivedSlot pilots = order instanceof Order.Sounding ? heard.reception() : null;
                            return new ExchangeStep.Done(new StationReport.Relay(
                                    heard.report(), transmitter.confirm(second.report()), pilots, (float)
                                            second.scale()));
                        }));
    }

    private @Nullable PendingBurst answer(Order order, HopReceiver.Heard heard) {
        if (order instanceof Order.Sounding sounding) {
            return pilot(sounding, Hop.SINK);
        }
        ReceivedSlot slot = heard.reception();
        return slot == null
                ? null
                : factorsFor((Order.Aggregation) order)
                        .map(factors -> PendingBurst.of(slot.symbols().toSamples(), factors.toSink()))
                        .orElse(null);
    }
}
