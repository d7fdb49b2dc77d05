package org.cohrelay.control;

import java.util.ArrayList;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.control.estimation.LinkTracker;
import org.cohrelay.control.estimation.LockError;
import org.cohrelay.control.estimation.ReceiverTracker;
import org.cohrelay.model.Model;
import org.cohrelay.radio.Hop;

/**
 * The MSE to expect of one exchange, by cause, over the nodes that were heard.
 *
 * @param shortfall of nodes that cannot arrive at full weight
 * @param noise the sink's and the relay's
 * @param jitter phase noise, which differs from symbol to symbol
 * @param alignment errors of the estimates and of the locks, which stay the same all through a slot
 * @param single the part of {@code alignment} that one error can account for: one link's, and the receivers' wander
 */
record ErrorBudget(double shortfall, double noise, double jitter, double alignment, double single) {
    /** How many standard deviations of the probes' mean count as well above the prediction. */
    private static final double DEVIATIONS = 5.5;

    /** The square of one Gaussian error passes this multiple of its mean about once in 1,000 slots. */
    private static final double SINGLE_TAIL = 11;

    static ErrorBudget of(EffectiveAllocation delivery, NetworkState network, LockError lock) {
        AllocationPlan plan = delivery.plan();
        double shortfall = 0;
        List<Segment> segments = new ArrayList<>();
        double throughRelay = 0;
        for (int node : delivery.heard().keySet()) {
            Complex weight = delivery.weight(node);
            Complex relayed = plan.relayed(delivery.actual(), node);
            shortfall += weight.minus(Complex.ONE).power();
            throughRelay += relayed.power();
            segments.add(new Segment(plan.nodeIds().get(node), Hop.RELAY, relayed.power()));
            segments.add(new Segment(
                    plan.nodeIds().get(node), Hop.SINK, weight.minus(relayed).power()));
        }
        if (plan.relayId().isPresent()) {
            segments.add(new Segment(plan.relayId().get(), Hop.SINK, throughRelay));
        }
        double jitter = 0;
        double alignment = 0;
        double worstSegment = 0;
        double common = 0;
        for (Segment segment : segments) {
            ReceiverTracker receiver = network.track(segment.hop());
            LinkTracker link = receiver.link(segment.sender());
            if (link.isUsable()) {
                jitter += segment.power() * receiver.jitter();
                double own = segment.power() * (link.relativeError() + lock.variance(link.beaconSnr()));
                alignment += own;
                worstSegment = Math.max(worstSegment, own);
                common += segment.power() * lock.wanderOfOne();
            }
        }
        return new ErrorBudget(
                shortfall,
                Model.noise(plan.channels(), delivery.actual()),
                jitter,
                alignment,
                Math.min(alignment, worstSegment + common));
    }

    /** {@code power}: how much of the signal at the sink took this segment. */
    private record Segment(String sender, Hop hop, double power) {}

    double model() {
        return shortfall + noise;
    }

    double predicted() {
        return model() + jitter + alignment;
    }

    /** The most that a sound slot's mean error can be, but for a rare lock. */
    double plausible() {
        return predicted() + jitter + alignment + SINGLE_TAIL * single;
    }

    /** A measured MSE above this, from so many probes, shows that the round was spoiled. */
    double limit(int probes) {
        return plausible() + (model() + jitter) * DEVIATIONS / Math.sqrt(probes);
    }
}
