package org.cohrelay.hil;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cohrelay.air.Impairments;
import org.cohrelay.base.Complex;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Sync;
import org.cohrelay.radio.Term;
import org.cohrelay.scenario.PaperScenario;
import org.cohrelay.simulation.Conditions;
import org.cohrelay.simulation.Readings;
import org.cohrelay.simulation.Site;
import org.cohrelay.simulation.World;

/** Simulated testbeds, and orders for them. */
public final class Worlds {
    /** The amplitude of every link of {@link #even}, over the noise. */
    static final double GAIN = 3;

    static final AirFrame FRAME = new AirFrame(Sync.SHARED_REFERENCE, true, 5, 2, 10, 10);

    private Worlds() {}

    /** What {@code run} simulates by default. */
    public static World paper(int nodes, long seed) {
        Site site = Site.of(PaperScenario.draw(seed, nodes), PaperScenario.NOISE_DBM);
        return world(site, Impairments.TCXO, seed);
    }

    /** With {@code run}'s defaults. */
    public static LoopSettings settings(String policy, int soundingInterval) {
        return new LoopSettings(
                Policies.named(policy),
                PolicySettings.defaults(),
                Aggregates.parse(List.of("mean")),
                Sync.FREE_RUNNING,
                5,
                2,
                soundingInterval,
                2,
                1);
    }

    /** A sink, a relay and nodes n1, n2 and so on, with equal links and no impairments. */
    static World even(int nodes) {
        Complex gain = new Complex(GAIN, 0);
        List<String> ids =
                IntStream.rangeClosed(1, nodes).mapToObj(k -> "n" + k).toList();
        List<Site.Span> spans = new ArrayList<>(List.of(new Site.Span("relay", "sink", gain, gain)));
        for (String id : ids) {
            spans.add(new Site.Span(id, "sink", gain, gain));
            spans.add(new Site.Span(id, "relay", gain, gain));
        }
        return world(new Site("sink", Optional.of("relay"), ids, spans), Impairments.IDEAL, 1);
    }

    static Order.Aggregation aggregation(long round, int epoch) {
        return new Order.Aggregation(round, FRAME, epoch, 7, new Encoding(List.of(new Term.Above(0)), List.of(0)));
    }

    static Factors direct(float amplitude) {
        return new Factors(1, Factors.Factor.NONE, new Factors.Factor(amplitude, 0, 0));
    }

    private static World world(Site site, Impairments impairments, long seed) {
        return new World(
                site,
                Conditions.steady(impairments),
                Readings.temperatures(site.nodes().size(), seed),
                PolicySettings.defaults(),
                seed);
    }
}
