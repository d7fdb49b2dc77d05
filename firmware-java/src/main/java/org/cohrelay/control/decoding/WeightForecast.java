package org.cohrelay.control.decoding;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.control.estimation.GainForecast;

/**
 * The weights with which nodes are predicted to enter the sum in one aggregation, and how far off they may be. A weight
 * is the paper's β, and is ideally 1.
 *
 * @param relayLink the relay's link to the sink, which all relayed paths share. Its gain is already in their weights
 * @param relayPhaseVariance in rad², of the phase that all links to the relay share
 * @param sinkPhaseVariance the same at the sink
 * @param noise the sink's and the relay's, in each symbol
 */
public record WeightForecast(
        List<Node> nodes, GainForecast relayLink, double relayPhaseVariance, double sinkPhaseVariance, double noise) {
    /**
     * The share of one symbol's noise that is left in a mean. The readings' standard deviation is sent at about 0.3 of
     * full scale, in 32 copies of the shortest slot, and only the real part counts.
     */
    public static final double NOISE_IN_MEAN = 1 / (0.3 * 0.3 * 32 * 2);

    /** One way from a node to the sink. {@code link}: the node's own link on it. */
    public record Path(Complex weight, GainForecast link) {
        Path turned(Complex turn) {
            return new Path(weight.times(turn), link);
        }

        /** A phase error shortens the weight on average. */
        Complex mean() {
            return weight.times(Math.exp(-link.phaseVariance() / 2));
        }

        double realVariance() {
            return along() * weight.re() * weight.re() + across() * weight.im() * weight.im();
        }

        double imaginaryVariance() {
            return along() * weight.im() * weight.im() + across() * weight.re() * weight.re();
        }

        private double along() {
            return link.amplitudeVariance() + cosineVariance(link.phaseVariance());
        }

        private double across() {
            return -Math.expm1(-2 * link.phaseVariance()) / 2;
        }
    }

    /** {@code counted}: it has a reading, and so is in the values. */
    public record Node(int probeKey, Path direct, Path relayed, boolean counted) {
        public Complex weight() {
            return direct.weight().plus(relayed.weight());
        }

        Complex mean() {
            return direct.mean().plus(relayed.mean());
        }
    }

    /** The same with all direct paths turned by one angle, and all relayed paths by another. */
    WeightForecast turned(double directRadians, double relayedRadians) {
        Complex direct = Complex.polar(1, directRadians);
        Complex relayed = Complex.polar(1, relayedRadians);
        return new WeightForecast(
                nodes.stream()
                        .map(node -> new Node(
                                node.probeKey(),
                                node.direct().turned(direct),
                                node.relayed().turned(relayed),
                                node.counted()))
                        .toList(),
                relayLink,
                relayPhaseVariance,
                sinkPhaseVariance,
                noise);
    }

    /** The variance, in rad², of the angle between the relayed and the direct paths. */
    double relayedPhaseVariance() {
        return relayPhaseVariance + relayLink.phaseVariance();
    }

    public Complex totalWeight() {
        return nodes.stream().map(Node::weight).reduce(Complex.ZERO, Complex::plus);
    }

    /** The power that jitter and echoes add to each probe. */
    public double distortion() {
        return overPaths(GainForecast::distortion, relayLink.distortion());
    }

    /** The summed squared error of the weights, which the probes feel whole. The sink's common phase is taken out. */
    public double weightVariance() {
        return overPaths(
                link -> link.amplitudeVariance() + chordSquared(link.phaseVariance()),
                relayLink.amplitudeVariance() + directShare() * chordSquared(relayedPhaseVariance()));
    }

    /** The part of {@link #weightVariance} that harms the values. They are real, so phase errors count in second order. */
    public double realWeightVariance() {
        return amplitudeVariance()
                + overPaths(
                        link -> cosineVariance(link.phaseVariance()),
                        directShare() * cosineVariance(relayedPhaseVariance()));
    }

    public double amplitudeVariance() {
        return overPaths(GainForecast::amplitudeVariance, relayLink.amplitudeVariance());
    }

    /** The summed variance of the senders' locks, in rad², each weighted by the power that it carries. */
    public double lockVariance() {
        return overPaths(GainForecast::lockVariance, relayLink.lockVariance());
    }

    /** The same of the errors in predicting their phases from earlier soundings. */
    public double trackingVariance() {
        return overPaths(GainForecast::trackingVariance, relayLink.trackingVariance());
    }

    /** Sums a figure of each link over the paths, by their power. {@code ofRelay}: what the relay adds on its paths. */
    private double overPaths(ToDoubleFunction<GainForecast> figure, double ofRelay) {
        double sum = 0;
        for (Node node : nodes) {
            sum += node.direct().weight().power()
                            * figure.applyAsDouble(node.direct().link())
                    + node.relayed().weight().power()
                            * (figure.applyAsDouble(node.relayed().link()) + ofRelay);
        }
        return sum;
    }

    /** A turn of the relayed paths harms only in so far as there are direct ones to disagree with. */
    private double directShare() {
        double direct = nodes.stream()
                .mapToDouble(node -> node.direct().weight().magnitude())
                .sum();
        double relayed = nodes.stream()
                .mapToDouble(node -> node.relayed().weight().magnitude())
                .sum();
        return direct > 0 ? direct / (direct + relayed) : 0;
    }

    /** The variance of cos θ, for a Gaussian θ of the given variance. */
    private static double cosineVariance(double phaseVariance) {
        return Math.pow(Math.expm1(-phaseVariance), 2) / 2;
    }

    /** The mean of |exp(jθ) - 1|², for a Gaussian θ of the given variance. */
    private static double chordSquared(double phaseVariance) {
        return -2 * Math.expm1(-phaseVariance / 2);
    }
}
