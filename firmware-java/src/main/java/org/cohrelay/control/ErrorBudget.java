package org.cohrelay.control;

import java.util.ArrayList;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.estimation.LinkTrack;
import org.cohrelay.estimation.LockError;
import org.cohrelay.estimation.ReceiverTrack;
import org.cohrelay.model.Model;
import org.cohrelay.radio.Leg;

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

    static ErrorBudget of(Delivery delivery, Network network, LockError lock) {
        Plan plan = delivery.plan();
        double shortfall = 0;
        List<Hop> hops = new ArrayList<>();
        double throughRelay = 0;
        for (int node : delivery.heard().keySet()) {
            Complex weight = delivery.weight(node);
            Complex relayed = plan.relayed(delivery.actual(), node);
            shortfall += weight.minus(Complex.ONE).power();
            throughRelay += relayed.power();
            hops.add(new Hop(plan.nodeIds().get(node), Leg.RELAY, relayed.power()));
            hops.add(new Hop(
                    plan.nodeIds().get(node), Leg.SINK, weight.minus(relayed).power()));
        }
        if (plan.relayId().isPresent()) {
            hops.add(new Hop(plan.relayId().get(), Leg.SINK, throughRelay));
        }
        double jitter = 0;
        double alignment = 0;
        double worstHop = 0;
        double common = 0;
        for (Hop hop : hops) {
            ReceiverTrack receiver = network.track(hop.leg());
            LinkTrack link = receiver.link(hop.sender());
            if (link.isUsable()) {
                jitter += hop.power() * receiver.jitter();
                double own = hop.power() * (link.relativeError() + lock.variance(link.beaconSnr()));
                alignment += own;
                worstHop = Math.max(worstHop, own);
                common += hop.power() * lock.wanderOfOne();
            }
        }
        return new ErrorBudget(
                shortfall,
                Model.noise(plan.channels(), delivery.actual()),
                jitter,
                alignment,
                Math.min(alignment, worstHop + common));
    }

    /** {@code power}: how much of the signal at the sink took this hop. */
    private record Hop(String sender, Leg leg, double power) {}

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
