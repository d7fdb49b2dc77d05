package org.cohrelay.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cohrelay.control.estimation.ReceiverTracker;
import org.cohrelay.phy.waveform.Pilots;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/**
 * Sounds the channels. A settled testbed takes one exchange for each 63 nodes. New links take a few: stations set their
 * gains, strong nodes back off their pilots, and the first estimates are averaged.
 */
final class ChannelSounder {
    private static final int MOST_PASSES = 12;

    /** With the relay, that leaves eight symbols between shifts. */
    private static final int MOST_NODES_AT_ONCE = 63;

    private final NetworkState network;

    /** The senders of each exchange that is still due. The first group is sounded until its links have settled. */
    private final Deque<List<StationInfo>> groups = new ArrayDeque<>();

    private int passes;

    ChannelSounder(NetworkState network) {
        this.network = network;
    }

    /** Makes a sounding of every link due. */
    void start() {
        cancel();
        List<StationInfo> nodes = network.nodes();
        int count = (nodes.size() + MOST_NODES_AT_ONCE - 1) / MOST_NODES_AT_ONCE;
        for (int group = 0; group < count; group++) {
            groups.add(withRelay(nodes.subList(nodes.size() * group / count, nodes.size() * (group + 1) / count)));
        }
    }

    void cancel() {
        groups.clear();
        passes = 0;
    }

    boolean isActive() {
        return !groups.isEmpty();
    }

    /** The order for the next exchange of an active sounding. */
    Order.Sounding order(long round) {
        List<StationInfo> senders = groups.element();
        FrameConfig frame = network.frame();
        int spacing = Pilots.LENGTH / senders.size();
        Map<String, PilotOrder> pilots = new LinkedHashMap<>();
        for (StationInfo sender : senders) {
            pilots.put(
                    sender.id(),
                    new PilotOrder(
                            pilots.size() * spacing, pilot(sender, Hop.RELAY, frame), pilot(sender, Hop.SINK, frame)));
        }
        return new Order.Sounding(round, frame, pilots);
    }

    /** Updates the estimates from one exchange of pilots. */
    void estimate(Order.Sounding order, Map<String, StationReport> reports) {
        List<StationInfo> senders = withRelay(network.nodes()).stream()
                .filter(sender -> order.pilots().containsKey(sender.id()))
                .toList();
        int spacing = Pilots.LENGTH / Math.max(1, order.pilots().size());
        for (Hop hop : Hop.values()) {
            senders.forEach(sender -> network.track(hop).tried(sender.id(), ordered(order, sender, hop)));
        }
        network.observe(reports);
        boolean again = false;
        for (Hop hop : Hop.values()) {
            Optional<ReceivedSlot> reception = network.reception(reports, hop)
                    .filter(heard -> heard.symbols().length() == Pilots.LENGTH);
            if (reception.isPresent()) {
                again |= estimate(order, senders, reports, hop, reception.get(), spacing);
            }
        }
        if (!again || ++passes == MOST_PASSES) {
            groups.poll();
            passes = 0;
        }
    }

    private List<StationInfo> withRelay(List<StationInfo> nodes) {
        return Stream.concat(network.relay().stream(), nodes.stream()).toList();
    }

    private boolean estimate(
            Order.Sounding order,
            List<StationInfo> senders,
            Map<String, StationReport> reports,
            Hop hop,
            ReceivedSlot reception,
            int spacing) {
        ReceiverTracker track = network.track(hop);
        List<ReceiverTracker.Sent> sent = new ArrayList<>();
        for (StationInfo sender : senders) {
            StationReport report = reports.get(sender.id());
            double powerMw = ordered(order, sender, hop);
            if (report != null && report.on(hop).sent() && powerMw > 0) {
                sent.add(new ReceiverTracker.Sent(
                        sender.id(), orderOf(order, sender).shift(), powerMw));
            }
        }
        track.update(reception, sent, spacing, network.lockError(order));
        boolean again = network.leader(hop)
                .map(leader -> reports.get(leader.id()))
                .filter(report -> report.on(hop).gainChanged())
                .isPresent();
        for (StationInfo sender : senders) {
            if (reports.containsKey(sender.id())) {
                double used = ordered(order, sender, hop);
                double wanted = pilot(sender, hop, order.frame()).powerMw();
                again |= track.link(sender.id()).wantsPilot() || wanted > 4 * used || wanted < used / 4;
            }
        }
        return again;
    }

    private PilotOrder.Pilot pilot(StationInfo sender, Hop hop, FrameConfig frame) {
        if (hop == Hop.RELAY && (sender.role() == Role.RELAY || !frame.withRelay())) {
            return PilotOrder.Pilot.NONE;
        }
        return network.track(hop)
                .pilotFor(
                        sender,
                        hop == Hop.RELAY ? frame.relayPowerMw() : frame.sinkPowerMw(),
                        sender.role() == Role.RELAY ? frame.relayPowerMw() : network.configuredNodeLimitMw());
    }

    private static double ordered(Order.Sounding order, StationInfo sender, Hop hop) {
        return orderOf(order, sender).on(hop).powerMw();
    }

    private static PilotOrder orderOf(Order.Sounding order, StationInfo sender) {
        return Objects.requireNonNull(order.pilots().get(sender.id()));
    }
}
