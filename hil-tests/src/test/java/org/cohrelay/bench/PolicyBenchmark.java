package org.cohrelay.bench;

import java.util.concurrent.TimeUnit;
import org.cohrelay.model.Channels;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.PaperScenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One allocation for 50 nodes, as the control loop asks for it, averaged over many deployments. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class PolicyBenchmark {
    @Param({"aircomp", "simrelay", "cohrelay", "simrelay+", "cohrelay+", "optimal", "general"})
    public String policyName;

    private final PolicySettings settings = PolicySettings.defaults().withEnforceRelayLimit(true);
    private final Channels[] deployments = new Channels[256];
    private Policy policy;
    private int next;

    @Setup
    public void draw() {
        policy = Policies.named(policyName);
        for (int seed = 0; seed < deployments.length; seed++) {
            deployments[seed] = PaperScenario.draw(seed, PaperScenario.NODES).channels(PaperScenario.NOISE_DBM);
        }
    }

    @Benchmark
    public PolicyResult allocate() {
        next = (next + 1) % deployments.length;
        return policy.allocate(deployments[next], settings);
    }
}
