package org.cohrelay.cli.option;

import org.cohrelay.base.Decibels;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.runtime.settings.RangeCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The policies' parameters, power limits and noise level, which every command that allocates shares. */
public final class PolicyOptions {
    @Option(
            names = "--relay-share",
            paramLabel = "SHARE",
            description = "Fraction of the nodes that the paper's policies relay, from 0 to 1 (default: 0.3).")
    private double share = 0.3;

    @Option(
            names = "--gamma",
            paramLabel = "X",
            description = "Noise that the + policies allow, as a multiple of direct AirComp's (default: 1).")
    private double gamma = 1;

    @Option(
            names = "--theta",
            paramLabel = "X",
            description = "Weight that the + policies put on error against power, from 0 to 1 (default: 0.5).")
    private double theta = 0.5;

    @Option(names = "--max-power-dbm", paramLabel = "DBM", description = "Each node's power limit (default: 10).")
    private double maxPowerDbm = 10;

    @Option(names = "--relay-max-power-dbm", paramLabel = "DBM", description = "The relay's power limit (default: 10).")
    private double relayMaxPowerDbm = 10;

    @Option(names = "--noise-dbm", paramLabel = "DBM", description = "Noise power at each receiver (default: -90).")
    private double noiseDbm = -90;

    @Option(
            names = "--node-power-mw",
            paramLabel = "MW",
            description = "Mean node power that optimal and general may spend (default: what cohrelay+ uses).")
    private @Nullable Double nodePowerMw;

    /** The settings, with the relay's limit not enforced. */
    public PolicySettings settings() {
        PolicySettings settings = PolicySettings.defaults()
                .withShare(RangeCheck.within("--relay-share", share, 0, 1, ", such as 0.3 for 30 %"))
                .withGamma(RangeCheck.within("--gamma", gamma, 1e-6, 1e6, ", such as 1 for 100 %"))
                .withTheta(RangeCheck.within("--theta", theta, 0, 1, ""))
                .withMaxPowerMw(powerMw("--max-power-dbm", maxPowerDbm))
                .withRelayMaxPowerMw(powerMw("--relay-max-power-dbm", relayMaxPowerDbm));
        return nodePowerMw == null
                ? settings
                : settings.withNodePowerBudgetMw(
                        RangeCheck.within("--node-power-mw", nodePowerMw, 0, 1e12, ", in mW, not dBm"));
    }

    public double noiseDbm() {
        return RangeCheck.noiseDbm(noiseDbm);
    }

    private static double powerMw(String option, double dbm) {
        return Decibels.toPower(RangeCheck.within(option, dbm, -120, 120, ", in dBm, not mW"));
    }
}
