package org.cohrelay.bench;

import java.util.concurrent.TimeUnit;
import org.cohrelay.model.Channels;
import org.cohrelay.policy.Policies;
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

/** The first allocation of a cold JVM with a 512 MB heap, as {@code allocate} meets it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class LargeNetworkBenchmark {
    @Param({"cohrelay+", "optimal", "general"})
    public String policyName;

    @Param("100000")
    public int nodes;

    private Channels channels;

    @Setup
    public void draw() {
        channels = PaperScenario.draw(1, nodes).channels(PaperScenario.NOISE_DBM);
    }

    @Benchmark
    public PolicyResult allocate() {
        PolicyResult result = Policies.named(policyName).allocate(channels, PolicySettings.defaults());
        if (!result.converged()) {
            throw new IllegalStateException(policyName + " did not converge, so its time means nothing");
        }
        return result;
    }
}
