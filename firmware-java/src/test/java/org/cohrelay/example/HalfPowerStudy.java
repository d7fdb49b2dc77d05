package org.cohrelay.example;

import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.PaperScenario;

public class HalfPowerStudy {
    /** The best allocation for half of the node power that direct AirComp spends. */
    record HalfPower() implements Policy {
        @Override
        public String name() {
            return "half-power";
        }

        @Override
        public PolicyResult allocate(Channels channels, PolicySettings settings) {
            double directMw = judge(Policies.AIRCOMP, channels, settings).nodePowerMw();
            return Policies.OPTIMAL.allocate(channels, settings.withNodePowerBudgetMw(directMw / 2));
        }
    }

    static Performance judge(Policy policy, Channels channels, PolicySettings settings) {
        return Model.evaluate(channels, policy.allocate(channels, settings).allocation());
    }

    public static void main(String[] args) {
        Channels channels = PaperScenario.draw(1, 50).channels(-90);
        for (Policy policy : new Policy[] {Policies.AIRCOMP, Policies.COHRELAY_PLUS, new HalfPower()}) {
            Performance got = judge(policy, channels, PolicySettings.defaults());
            System.out.printf("%-10s  MSE %.3f  nodes %.3f mW%n", policy.name(), got.mse(), got.nodePowerMw());
        }
    }
}
