package org.cohrelay.cli;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.io.input.LinkSurvey;
import org.cohrelay.io.input.ReadingsFile;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.PaperScenario;
import org.cohrelay.sim.ChannelConditions;
import org.cohrelay.sim.Readings;
import org.cohrelay.sim.SimulatedWorld;
import org.cohrelay.sim.Topology;
import org.cohrelay.sim.channel.Impairments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that make the simulated world. A picocli mixin. */
final class ScenarioOptions {
    private static final Map<String, Impairments> IMPAIRMENTS =
            Map.of("ideal", Impairments.IDEAL, "tcxo", Impairments.TCXO, "crystal", Impairments.CRYSTAL);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--links",
            paramLabel = "FILE",
            description = "A link file to simulate (default: draw the paper's scenario).")
    private @Nullable Path links;

    @Option(names = "--nodes", paramLabel = "K", description = "Nodes in the paper's scenario (default: 50).")
    private @Nullable Integer nodes;

    @Option(
            names = "--readings",
            paramLabel = "FILE",
            description =
                    "A CSV file with a column for each node and a row for each round, or - (default: made-up temperatures).")
    private @Nullable Path readings;

    @Option(names = "--impairments", paramLabel = "NAME", description = "ideal, tcxo or crystal (default: tcxo).")
    private String impairments = "tcxo";

    @Option(
            names = "--shared-reference",
            description = "All stations have 10 MHz and PPS cables, so beacons can be shorter.")
    private boolean sharedReference;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes all that is random (default: 1).")
    private long seed = 1;

    @Mixin
    private LinkOptions linkOptions = new LinkOptions();

    @Mixin
    private ChannelOptions changes = new ChannelOptions();

    long seed() {
        return seed;
    }

    boolean hasReadings() {
        return readings != null;
    }

    boolean sharesReference() {
        return impairments().sharedReference();
    }

    /** Of real stations, which {@code --impairments} says nothing about. */
    boolean hasReferenceCables() {
        return sharedReference;
    }

    /** {@code policy}: what {@code --relay auto} ranks the candidates by. */
    SimulatedBackend open(Policy policy, PolicyOptions options, double intervalSeconds) {
        PolicySettings limits = options.settings().withEnforceRelayLimit(true);
        Topology site = site(policy, limits, options.noiseDbm());
        ChannelConditions conditions = changes.conditions(site, impairments(), intervalSeconds, seed);
        Optional<StoppableReadings> file = Optional.ofNullable(readings).map(path -> openReadings(path, site));
        Readings sensed = file.isPresent()
                ? file.get()
                : Readings.temperatures(site.nodes().size(), seed);
        return new SimulatedBackend(new SimulatedWorld(site, conditions, sensed, limits, seed), file);
    }

    /** A world for {@code emulate}: its readings never end, and its stations have a session of their own. */
    SimulatedWorld openEndless(Policy policy, PolicyOptions options, double intervalSeconds, RepeatedReadings file) {
        PolicySettings limits = options.settings().withEnforceRelayLimit(true);
        Topology site = site(policy, limits, options.noiseDbm());
        ChannelConditions conditions = changes.conditions(site, impairments(), intervalSeconds, seed);
        Readings sensed =
                readings == null ? Readings.temperatures(site.nodes().size(), seed) : file.open(readings, site.nodes());
        return new SimulatedWorld(site, conditions, sensed, limits, seed, new SecureRandom().nextInt());
    }

    private StoppableReadings openReadings(Path path, Topology site) {
        ReadingsFile file = ReadingsFile.openChecked(path, site.nodes());
        Notes.print(command, file.notes());
        return new StoppableReadings(file::next, file::close);
    }

    private Impairments impairments() {
        Impairments named = IMPAIRMENTS.get(impairments.strip().toLowerCase(Locale.ROOT));
        if (named == null) {
            throw new BadInputException("--impairments is " + Text.quoted(impairments), "Use ideal, tcxo or crystal");
        }
        return sharedReference ? named.withSharedReference() : named;
    }

    private Topology site(Policy policy, PolicySettings limits, double noiseDbm) {
        if (links == null) {
            if (linkOptions.relayIsAutomatic()) {
                throw new BadInputException("--relay auto has no survey to choose from", "Give one with --links");
            }
            linkOptions.noteUnused();
            int count = (int) RangeCheck.within(
                    "--nodes", nodes == null ? PaperScenario.NODES : nodes, 1, Topology.MOST_NODES, "");
            return Topology.of(PaperScenario.draw(seed, count), noiseDbm);
        }
        if (nodes != null) {
            throw new BadInputException(
                    "--nodes is for the paper's scenario, and --links names its own nodes", "Leave one out");
        }
        if (links.toString().equals("-") && links.equals(readings)) {
            throw new BadInputException("--links and --readings are both standard input", "Give a file for one");
        }
        LinkSurvey survey = linkOptions.read(links);
        RelayChoice choice = RelayChoice.of(linkOptions, survey, policy, limits, noiseDbm);
        command.commandLine().getErr().print(choice.describe());
        Topology site = Topology.of(survey, choice.view(), noiseDbm, seed);
        if (site.relay().isEmpty()) {
            Notes.print(command, List.of(links + ": the relay has no link to the sink, so all nodes send directly."));
        }
        return site;
    }
}
