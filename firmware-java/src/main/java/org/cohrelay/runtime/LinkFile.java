package org.cohrelay.runtime;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.cohrelay.io.input.LinkSurvey;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.runtime.survey.RelayChoice;
import org.jspecify.annotations.Nullable;

/** A link survey, as a CSV file of {@code from,to,gain_db[,phase_deg]} or a K7 trace, and the roles of its stations. */
public final class LinkFile {
    private final Path path;
    private String sink = "sink";
    private @Nullable String relay = "relay";
    private int channel = LinkSurvey.DEFAULT_CHANNEL;

    private LinkFile(Path path) {
        this.path = path;
    }

    /** Names the file, or standard input with {@code -}. Every station but the sink and the relay is a node. */
    public static LinkFile of(Path path) {
        return new LinkFile(path);
    }

    /** Sets the sink's id. The default is {@code sink}. */
    public LinkFile sink(String id) {
        sink = id;
        return this;
    }

    /** Sets the relay's id. The default is {@code relay}. */
    public LinkFile relay(String id) {
        relay = id;
        return this;
    }

    /** Chooses as the relay the station that gives the lowest MSE, as {@code --relay auto} does. */
    public LinkFile bestRelay() {
        relay = null;
        return this;
    }

    /** Selects a channel of a K7 trace. The default is 26. */
    public LinkFile channel(int number) {
        channel = number;
        return this;
    }

    Path path() {
        return path;
    }

    LinkSurvey read(Consumer<String> notes) {
        LinkSurvey survey = LinkSurvey.read(path, channel);
        survey.notes().forEach(notes);
        return survey;
    }

    RelayChoice chooseRelay(LinkSurvey survey, Policy policy, PolicySettings settings, double noiseDbm) {
        return relay == null
                ? RelayChoice.best(survey, sink, policy, settings, noiseDbm)
                : RelayChoice.named(survey, sink, relay);
    }
}
