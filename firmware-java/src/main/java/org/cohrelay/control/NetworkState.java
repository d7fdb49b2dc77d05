package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cohrelay.base.Complex;
import org.cohrelay.control.estimation.LockError;
import org.cohrelay.control.estimation.ReceiverTracker;
import org.cohrelay.model.Channels;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/** The controller's picture of the testbed: its stations, and the tracks of their links to the two receivers. */
public final class NetworkState {
    /** No receiver has such units, and sums of its symbols would overflow a float. */
    private static final float LARGEST_SCALE = 1e20f;

    private final ControllerSettings settings;
    private final StationRegistry roster = new StationRegistry();
    private ReceiverTracker atRelay = new ReceiverTracker();
    private ReceiverTracker atSink = new ReceiverTracker();

    NetworkState(ControllerSettings settings) {
        this.settings = settings;
    }

    /** True if a station came, went or restarted. */
    boolean refresh(List<StationInfo> stations) {
        return roster.refresh(stations, station -> {
            atRelay.forget(station.id());
            atSink.forget(station.id());
            if (station.role() == Role.RELAY) {
                atRelay = new ReceiverTracker();
            } else if (station.role() == Role.SINK) {
                atSink = new ReceiverTracker();
            }
        });
    }

    boolean hasSinkAndNode() {
        return sink().isPresent() && !nodes().isEmpty();
    }

    Optional<StationInfo> sink() {
        return roster.only(Role.SINK);
    }

    /** Empty also when the policy has no use for one. */
    public Optional<StationInfo> relay() {
        return usesRelay() ? roster.only(Role.RELAY) : Optional.empty();
    }

    List<StationInfo> nodes() {
        return roster.nodes();
    }

    List<String> expected(Role role) {
        return role == Role.RELAY && !usesRelay() ? List.of() : roster.expected(role);
    }

    public ReceiverTracker track(Hop hop) {
        return hop == Hop.RELAY ? atRelay : atSink;
    }

    /** The estimates as the model takes them. With no relay, no node has a gain to one. */
    public Channels channels(List<String> nodeIds, Optional<String> relayId) {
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

    FrameConfig frame() {
        return new FrameConfig(
                settings.sync(),
                relay().isPresent(),
                settings.turnaroundMs(),
                settings.armingSkewMs(),
                (float) lower(settings.limits().maxPowerMw(), sink()),
                (float) lower(settings.limits().relayMaxPowerMw(), relay()));
    }

    LockError lockError(Order order) {
        return new LockError(FrameTiming.of(order), settings.walkHz());
    }

    /** Takes in the noise and the beacons of any exchange, and tells whether they show that the channels changed. */
    boolean observe(Map<String, StationReport> reports) {
        boolean changed = false;
        for (Hop hop : Hop.values()) {
            StationReport leader =
                    leader(hop).map(station -> reports.get(station.id())).orElse(null);
            if (leader == null || !leader.on(hop).sent()) {
                continue;
            }
            reception(reports, hop).ifPresent(track(hop)::hear);
            changed |= leader.on(hop).gainChanged();
            for (StationInfo sender : senders(hop)) {
                StationReport report = reports.get(sender.id());
                changed |= report != null && track(hop).link(sender.id()).observe(report.on(hop));
            }
        }
        return changed;
    }

    Optional<StationInfo> leader(Hop hop) {
        return hop == Hop.RELAY ? relay() : sink();
    }

    List<StationInfo> senders(Hop hop) {
        return hop == Hop.RELAY
                ? nodes()
                : Stream.concat(relay().stream(), nodes().stream()).toList();
    }

    Optional<ReceivedSlot> reception(Map<String, StationReport> reports, Hop hop) {
        return leader(hop)
                .map(station -> reports.get(station.id()))
                .flatMap(StationReport::heard)
                .filter(heard -> heard.symbols().scale() <= LARGEST_SCALE);
    }

    private boolean usesRelay() {
        return !settings.policy().name().equals(Policies.AIRCOMP.name());
    }

    private static double lower(double limitMw, Optional<StationInfo> station) {
        return station.map(own -> Math.min(limitMw, own.maxPowerMw())).orElse(limitMw);
    }
}
