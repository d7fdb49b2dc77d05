package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cohrelay.base.Complex;
import org.cohrelay.estimation.LockError;
import org.cohrelay.estimation.ReceiverTrack;
import org.cohrelay.model.Channels;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.waveform.Schedule;

/** The controller's picture of the testbed: its stations, and the tracks of their links to the two receivers. */
final class Network {
    /** No receiver has such units, and sums of its symbols would overflow a float. */
    private static final float LARGEST_SCALE = 1e20f;

    private final LoopSettings settings;
    private final Roster roster = new Roster();
    private ReceiverTrack atRelay = new ReceiverTrack();
    private ReceiverTrack atSink = new ReceiverTrack();

    Network(LoopSettings settings) {
        this.settings = settings;
    }

    /** True if a station came, went or restarted. */
    boolean refresh(List<StationInfo> stations) {
        return roster.refresh(stations, station -> {
            atRelay.forget(station.id());
            atSink.forget(station.id());
            if (station.role() == Role.RELAY) {
                atRelay = new ReceiverTrack();
            } else if (station.role() == Role.SINK) {
                atSink = new ReceiverTrack();
            }
        });
    }

    Optional<StationInfo> sink() {
        return roster.only(Role.SINK);
    }

    /** Empty also when the policy has no use for one. */
    Optional<StationInfo> relay() {
        return usesRelay() ? roster.only(Role.RELAY) : Optional.empty();
    }

    List<StationInfo> nodes() {
        return roster.nodes();
    }

    List<String> expected(Role role) {
        return role == Role.RELAY && !usesRelay() ? List.of() : roster.expected(role);
    }

    ReceiverTrack track(Leg leg) {
        return leg == Leg.RELAY ? atRelay : atSink;
    }

    /** The estimates as the model takes them. With no relay, no node has a gain to one. */
    Channels channels(List<String> nodeIds, Optional<String> relayId) {
        return Channels.of(
                nodeIds.stream().map(atSink::normalisedGain).toArray(Complex[]::new),
                nodeIds.stream()
                        .map(id -> relayId.isPresent() ? atRelay.normalisedGain(id) : Complex.ZERO)
                        .toArray(Complex[]::new),
                relayId.map(atSink::normalisedGain).orElse(Complex.ZERO));
    }

    /** The configured limits, lowered to what the stations allow themselves. */
    PolicySettings limits() {
        PolicySettings limits = settings.limits();
        double nodeMw =
                nodes().stream().mapToDouble(StationInfo::maxPowerMw).min().orElse(limits.maxPowerMw());
        return limits.withMaxPowerMw(Math.min(limits.maxPowerMw(), nodeMw))
                .withRelayMaxPowerMw(lower(limits.relayMaxPowerMw(), relay()));
    }

    double configuredNodeLimitMw() {
        return settings.limits().maxPowerMw();
    }

    AirFrame frame() {
        return new AirFrame(
                settings.sync(),
                relay().isPresent(),
                settings.turnaroundMs(),
                settings.armingSkewMs(),
                (float) lower(settings.limits().maxPowerMw(), sink()),
                (float) lower(settings.limits().relayMaxPowerMw(), relay()));
    }

    LockError lockError(Order order) {
        return new LockError(Schedule.of(order), settings.walkHz());
    }

    /** Takes in the noise and the beacons of any exchange, and tells whether they show that the channels changed. */
    boolean observe(Map<String, Report> reports) {
        boolean changed = false;
        for (Leg leg : Leg.values()) {
            Report leader =
                    leader(leg).map(station -> reports.get(station.id())).orElse(null);
            if (leader == null || !leader.on(leg).sent()) {
                continue;
            }
            reception(reports, leg).ifPresent(track(leg)::hear);
            changed |= leader.on(leg).gainChanged();
            for (StationInfo sender : senders(leg)) {
                Report report = reports.get(sender.id());
                changed |= report != null && track(leg).link(sender.id()).observe(report.on(leg));
            }
        }
        return changed;
    }

    Optional<StationInfo> leader(Leg leg) {
        return leg == Leg.RELAY ? relay() : sink();
    }

    List<StationInfo> senders(Leg leg) {
        return leg == Leg.RELAY
                ? nodes()
                : Stream.concat(relay().stream(), nodes().stream()).toList();
    }

    Optional<Reception> reception(Map<String, Report> reports, Leg leg) {
        return leader(leg)
                .map(station -> reports.get(station.id()))
                .flatMap(Report::heard)
                .filter(heard -> heard.symbols().scale() <= LARGEST_SCALE);
    }

    private boolean usesRelay() {
        return !settings.policy().name().equals(Policies.AIRCOMP.name());
    }

    private static double lower(double limitMw, Optional<StationInfo> station) {
        return station.map(own -> Math.min(limitMw, own.maxPowerMw())).orElse(limitMw);
    }
}
