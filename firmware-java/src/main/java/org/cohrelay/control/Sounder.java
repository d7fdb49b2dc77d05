package org.cohrelay.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cohrelay.estimation.ReceiverTrack;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.waveform.Pilots;

/**
 * Sounds the channels. A settled testbed takes one exchange for each 63 nodes. New links take a few: stations set their
 * gains, strong nodes back off their pilots, and the first estimates are averaged.
 */
final class Sounder {
    private static final int MOST_PASSES = 12;

    /** With the relay, that leaves eight symbols between shifts. */
    private static final int MOST_NODES_AT_ONCE = 63;

    private final Radio radio;
    private final Hindsight hindsight;
    private final Network network;
    private final Diagnosis diagnosis;

    Sounder(Radio radio, Hindsight hindsight, Network network, Diagnosis diagnosis) {
        this.radio = radio;
        this.hindsight = hindsight;
        this.network = network;
        this.diagnosis = diagnosis;
    }

    /** Returns how many exchanges it took. */
    int sound(long round) {
        List<StationInfo> nodes = network.nodes();
        int groups = (nodes.size() + MOST_NODES_AT_ONCE - 1) / MOST_NODES_AT_ONCE;
        int exchanges = 0;
        for (int group = 0; group < groups; group++) {
            List<StationInfo> senders = Stream.concat(
                            network.relay().stream(),
                            nodes.subList(nodes.size() * group / groups, nodes.size() * (group + 1) / groups).stream())
                    .toList();
            boolean again = true;
            for (int pass = 0; again && pass < MOST_PASSES; pass++) {
                again = exchange(round, senders) || hindsight.soundedAnyway(senders);
                exchanges++;
            }
        }
        return exchanges;
    }

    /** Tells whether another pass is needed. */
    private boolean exchange(long round, List<StationInfo> senders) {
        AirFrame frame = network.frame();
        int spacing = Pilots.LENGTH / senders.size();
        Map<String, PilotOrder> pilots = new LinkedHashMap<>();
        for (StationInfo sender : senders) {
            pilots.put(
                    sender.id(),
                    new PilotOrder(
                            pilots.size() * spacing, pilot(sender, Leg.RELAY, frame), pilot(sender, Leg.SINK, frame)));
        }
        Order.Sounding order = hindsight.asSent(new Order.Sounding(round, frame, pilots));
        Map<String, Report> reports = radio.exchange(order);
        diagnosis.review(reports);
        for (Leg leg : Leg.values()) {
            senders.forEach(sender -> network.track(leg).tried(sender.id(), ordered(order, sender, leg)));
        }
        network.observe(reports);
        boolean again = false;
        for (Leg leg : Leg.values()) {
            Optional<Reception> reception = network.reception(reports, leg)
                    .filter(heard -> heard.symbols().length() == Pilots.LENGTH);
            if (reception.isPresent()) {
                again |= estimate(order, senders, reports, leg, reception.get(), spacing);
            }
        }
        return again;
    }

    private boolean estimate(
            Order.Sounding order,
            List<StationInfo> senders,
            Map<String, Report> reports,
            Leg leg,
            Reception reception,
            int spacing) {
        ReceiverTrack track = network.track(leg);
        List<ReceiverTrack.Sent> sent = new ArrayList<>();
        for (StationInfo sender : senders) {
            Report report = reports.get(sender.id());
            double powerMw = ordered(order, sender, leg);
            if (report != null && report.on(leg).sent() && powerMw > 0) {
                sent.add(new ReceiverTrack.Sent(
                        sender.id(), orderOf(order, sender).shift(), powerMw));
            }
        }
        track.update(reception, sent, spacing, network.lockError(order));
        boolean again = network.leader(leg)
                .map(leader -> reports.get(leader.id()))
                .filter(report -> report.on(leg).gainChanged())
                .isPresent();
        for (StationInfo sender : senders) {
            if (reports.containsKey(sender.id())) {
                double used = ordered(order, sender, leg);
                double wanted = pilot(sender, leg, order.frame()).powerMw();
                again |= track.link(sender.id()).wantsPilot() || wanted > 4 * used || wanted < used / 4;
            }
        }
        return again;
    }

    private PilotOrder.Pilot pilot(StationInfo sender, Leg leg, AirFrame frame) {
        if (leg == Leg.RELAY && (sender.role() == Role.RELAY || !frame.withRelay())) {
            return PilotOrder.Pilot.NONE;
        }
        return network.track(leg)
                .pilotFor(
                        sender,
                        leg == Leg.RELAY ? frame.relayPowerMw() : frame.sinkPowerMw(),
                        sender.role() == Role.RELAY ? frame.relayPowerMw() : network.configuredNodeLimitMw());
    }

    private static double ordered(Order.Sounding order, StationInfo sender, Leg leg) {
        return orderOf(order, sender).on(leg).powerMw();
    }

    private static PilotOrder orderOf(Order.Sounding order, StationInfo sender) {
        return Objects.requireNonNull(order.pilots().get(sender.id()));
    }
}
