package org.cohrelay.cli;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.runtime.survey.SurveyChannels;

/** What {@code allocate} worked out. */
record SurveyAllocation(
        RelayChoice choice,
        Policy policy,
        PolicySettings settings,
        Channels channels,
        PolicyResult result,
        Performance performance) {

    static SurveyAllocation make(RelayChoice choice, Policy policy, PolicySettings settings, double noiseDbm) {
        Channels channels = SurveyChannels.of(choice.view(), noiseDbm);
        PolicyResult result = policy.allocate(channels, settings);
        return new SurveyAllocation(
                choice, policy, settings, channels, result, Model.evaluate(channels, result.allocation()));
    }

    boolean relayOverLimit() {
        return performance.relayPowerMw() > settings.relayMaxPowerMw();
    }

    List<String> unreachable() {
        return nodes(node -> !channels.isReachable(node));
    }

    /** The nodes that have a path, but not one that the policy lets them use. */
    List<String> leftSilent() {
        return nodes(node -> channels.isReachable(node) && result.allocation().powerMw(node) == 0);
    }

    private List<String> nodes(IntPredicate chosen) {
        return IntStream.range(0, channels.nodeCount())
                .filter(chosen)
                .mapToObj(choice.view().nodeIds()::get)
                .toList();
    }
}
