package org.cohrelay.policy;

import java.util.Locale;
import org.cohrelay.base.Plugin;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;

/** Checks each allocation of a plug-in's policy against the contract of {@link Policy}, before any station gets it. */
final class PluginPolicy implements Policy {
    /** Allows for rounding: squaring the square root of a limit can exceed it, even more so in floats. */
    private static final double LIMIT_TOLERANCE = 1 + 1e-6;

    private final Plugin plugin;
    private final Policy policy;
    private final boolean needsSinkInSlot1;

    PluginPolicy(Plugin plugin, Policy policy) {
        this.plugin = plugin;
        this.policy = policy;
        needsSinkInSlot1 = plugin.call(policy::needsSinkInSlot1);
    }

    @Override
    public String name() {
        return plugin.name();
    }

    @Override
    public boolean needsSinkInSlot1() {
        return needsSinkInSlot1;
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        PolicyResult result = plugin.call(() -> policy.allocate(channels, settings));
        Allocation allocation = plugin.call(result::allocation);
        if (allocation.nodeCount() != channels.nodeCount()) {
            throw plugin.violation(
                    "returned factors for " + allocation.nodeCount() + " nodes, but there are " + channels.nodeCount());
        }
        Performance performance = evaluate(channels, allocation);
        if (!Double.isFinite(performance.mse() + performance.nodePowerMw() + performance.relayPowerMw())) {
            throw plugin.violation("returned a factor that is infinite or not a number");
        }
        if (!Double.isFinite(plugin.call(result::mseLowerBound).orElse(0))) {
            throw plugin.violation("returned a lower bound that is infinite or not a number");
        }
        for (int node = 0; node < allocation.nodeCount(); node++) {
            if (allocation.powerMw(node) > settings.maxPowerMw() * LIMIT_TOLERANCE) {
                throw overLimit("the node at index " + node, allocation.powerMw(node), settings.maxPowerMw());
            }
        }
        if (settings.enforceRelayLimit() && performance.relayPowerMw() > settings.relayMaxPowerMw() * LIMIT_TOLERANCE) {
            throw overLimit("the relay", performance.relayPowerMw(), settings.relayMaxPowerMw());
        }
        if (!needsSinkInSlot1 && !allocation.sinkSlot1().isZero()) {
            throw plugin.violation("has the sink listen in slot 1, but its needsSinkInSlot1() is false");
        }
        return result;
    }

    private Performance evaluate(Channels channels, Allocation allocation) {
        try {
            return Model.evaluate(channels, allocation);
        } catch (NullPointerException unset) {
            throw plugin.violation("returned a factor that is null");
        }
    }

    private RuntimeException overLimit(String station, double powerMw, double limitMw) {
        return plugin.violation(
                String.format(Locale.ROOT, "gave %s %.7g mW, over its limit of %.7g mW", station, powerMw, limitMw));
    }
}
