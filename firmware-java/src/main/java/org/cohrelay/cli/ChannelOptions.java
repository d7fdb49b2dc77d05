package org.cohrelay.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.dsp.Samples;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SampleReader;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.sim.ChannelConditions;
import org.cohrelay.sim.Fade;
import org.cohrelay.sim.Topology;
import org.cohrelay.sim.channel.GeneratedBursts;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Interference;
import org.cohrelay.sim.channel.RecordedInterference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that make the simulated world change and misbehave. A picocli mixin. */
final class ChannelOptions {
    private static final String ROUNDS = "(.+):(\\d{1,18})(?:-(\\d{1,18}))?";
    private static final Pattern OUTAGE = Pattern.compile(ROUNDS);
    private static final Pattern FADE = Pattern.compile(ROUNDS + ":(\\d{1,3}(?:\\.\\d+)?)");

    /** The loop is played from memory. */
    private static final int MOST_RECORDED_SAMPLES = 1 << 21;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--coherence-time",
            paramLabel = "SECONDS",
            description = "Make the channels drift (default: they stand still).")
    private @Nullable Double coherenceSeconds;

    @Option(
            names = "--fade",
            paramLabel = "ID:FIRST[-LAST]:DB",
            description = "Weaken a station's links during these rounds. May be repeated.")
    private List<String> fades = new ArrayList<>();

    @Option(
            names = "--outage",
            paramLabel = "ID:FIRST[-LAST]",
            description = "Take a station off the air during these rounds. May be repeated.")
    private List<String> outages = new ArrayList<>();

    @Option(
            names = "--bursts",
            paramLabel = "SHARE",
            description = "Generate bursts of interference for this share of the time, up to 0.5.")
    private double burstShare;

    @Option(
            names = "--interference",
            paramLabel = "RECORDING",
            description = "Play a SigMF or raw IQ recording as interference.")
    private @Nullable Path recording;

    @Option(
            names = "--interference-db",
            paramLabel = "DB",
            description = "The bursts' power over the noise (default: 20).")
    private double levelDb = 20;

    @Mixin
    private RawIqOptions raw = new RawIqOptions();

    ChannelConditions conditions(Topology site, Impairments impairments, double intervalSeconds, long seed) {
        return new ChannelConditions(
                impairments,
                coherenceSeconds == null
                        ? Double.POSITIVE_INFINITY
                        : RangeCheck.within("--coherence-time", coherenceSeconds, 0.01, 1e9, ", in seconds"),
                Stream.concat(
                                fades.stream().map(text -> fade(site, "--fade", text, FADE, "n01:10-20:30")),
                                outages.stream().map(text -> fade(site, "--outage", text, OUTAGE, "relay:10-20")))
                        .toList(),
                interference(seed),
                intervalSeconds);
    }

    private static Fade fade(Topology site, String option, String text, Pattern form, String example) {
        Matcher parts = form.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException(option + " is " + Text.quoted(text), "Write it like " + example);
        }
        String station = parts.group(1);
        if (!site.stations().contains(station)) {
            throw new BadInputException(
                    option + " names " + Text.quoted(station) + ", which is no station",
                    "Use one of " + Text.listed(site.stations()));
        }
        long first = Long.parseLong(parts.group(2));
        long last = parts.group(3) == null ? Long.MAX_VALUE : Long.parseLong(parts.group(3));
        if (last < first) {
            throw new BadInputException(
                    option + " " + Text.quoted(text) + " ends before it starts", "Give the first round first");
        }
        return new Fade(
                station,
                first,
                last,
                parts.groupCount() > 3 ? Double.parseDouble(parts.group(4)) : Double.POSITIVE_INFINITY);
    }

    private Interference interference(long seed) {
        double level = RangeCheck.within("--interference-db", levelDb, -50, 100, "");
        double share = RangeCheck.within("--bursts", burstShare, 0, 0.5, ", such as 0.1 for 10 %");
        Interference generated = share > 0 ? new GeneratedBursts(level, share, seed) : Interference.NONE;
        return recording == null ? generated : generated.plus(recorded(recording, level));
    }

    private Interference recorded(Path path, double level) {
        IqRecording opened = raw.open(path);
        double rateHz = opened.requireSampleRateHz("--sample-rate");
        long most = (long) (MOST_RECORDED_SAMPLES * Math.min(1, rateHz / Band.SAMPLE_RATE_HZ));
        if (opened.samples() > most) {
            Notes.print(command, List.of(path + ": only the first " + most + " samples are played."));
        }
        double[] values = new double[2 * (int) Math.min(most, opened.samples())];
        try (SampleReader reader = opened.reader(0)) {
            reader.read(values);
        }
        float[] iq = new float[values.length];
        for (int i = 0; i < iq.length; i++) {
            iq[i] = (float) values[i];
        }
        try {
            return new RecordedInterference(Samples.wrap(iq), rateHz, level);
        } catch (IllegalArgumentException unfit) {
            throw BadInputException.inFile(
                    path,
                    "cannot be played, as " + unfit.getMessage(),
                    "Check --sample-rate and --format, or use another recording");
        }
    }
}
