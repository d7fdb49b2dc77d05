package org.cohrelay.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.cohrelay.base.Decibels;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.StationReport;
import org.cohrelay.sim.ForwardingRadio;
import org.cohrelay.sim.Trial;
import org.cohrelay.sim.channel.Air;
import org.cohrelay.telemetry.report.RoundReport;

class PowerLimitTest {
    /** Measured at the antennas, over beacons, pilots and slots, with readings that leap about and so all add in phase. */
    @Property(tries = 25, seed = "11", shrinking = ShrinkingMode.OFF)
    void noBurstOnTheAirIsAboveItsSendersLimit(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int nodes,
            @ForAll @IntRange(min = -10, max = 20) int nodeDbm,
            @ForAll @IntRange(min = -10, max = 20) int relayDbm) {
        Random random = new Random(seed);
        PolicySettings limits = PolicySettings.defaults()
                .withShare(random.nextInt(5) / 4.0)
                .withMaxPowerMw(Decibels.toPower(nodeDbm))
                .withRelayMaxPowerMw(Decibels.toPower(relayDbm));
        Trial[] trial = new Trial[1];
        List<Air.Transmission> bursts = new ArrayList<>();
        ForwardingRadio meter = new ForwardingRadio() {
            @Override
            public Map<String, StationReport> exchange(Order order) {
                Map<String, StationReport> reports = super.exchange(order);
                bursts.addAll(trial[0].world.air().transmissions());
                return reports;
            }
        };
        trial[0] = Trial.gains(-80, random.doubles(2L * nodes, -92, -50).toArray())
                .seed(seed)
                .limits(limits)
                .policy(Policies.forRadio()
                        .get(random.nextInt(Policies.forRadio().size())))
                .functions("mean", "count-above:0")
                .readings(() -> {
                    double common = 1000 * random.nextGaussian();
                    return random.doubles(nodes, common, common + 1).toArray();
                })
                .wrapper(meter::around)
                .start();

        for (RoundReport report : trial[0].rounds(2)) {
            assertThat(Trial.figures(report).relayPowerMw()).isLessThanOrEqualTo(limits.relayMaxPowerMw());
            assertThat(report.result().links()).allMatch(link -> link.powerMw() <= limits.maxPowerMw());
        }
        assertThat(bursts).anyMatch(burst -> burst.sender().equals("n1"));
        assertThat(bursts)
                .allSatisfy(burst -> assertThat(burst.meanPowerMw())
                        .isLessThanOrEqualTo(
                                burst.sender().equals("relay") ? limits.relayMaxPowerMw() : limits.maxPowerMw()));
    }
}
