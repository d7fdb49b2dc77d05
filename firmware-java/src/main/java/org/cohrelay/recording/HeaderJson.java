package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.cohrelay.base.BadInputException;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.function.Aggregate;
import org.cohrelay.function.Aggregates;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Sync;

/** The first line of a journal: the format's version, and the settings of the run. */
final class HeaderJson {
    static final String FORMAT = "cohrelay-recording";
    static final int VERSION = 1;

    private HeaderJson() {}

    static ObjectNode write(LoopSettings settings) {
        ObjectNode header = Json.object().put("format", FORMAT).put("version", VERSION);
        PolicySettings limits = settings.limits();
        ObjectNode json = header.putObject("settings")
                .put("policy", settings.policy().name())
                .put("relay_share", limits.share())
                .put("gamma", limits.gamma())
                .put("theta", limits.theta())
                .put("max_power_mw", limits.maxPowerMw())
                .put("relay_max_power_mw", limits.relayMaxPowerMw());
        limits.nodePowerBudgetMw().ifPresent(budget -> json.set("node_power_mw", Json.of(budget)));
        json.set(
                "functions",
                Json.texts(settings.functions().stream().map(Aggregate::name).toList()));
        json.put("sync", Words.of(settings.sync()))
                .put("turnaround_ms", settings.turnaroundMs())
                .put("arming_skew_ms", settings.armingSkewMs())
                .put("sounding_interval", settings.soundingInterval())
                .put("oscillator_walk_hz", settings.walkHz())
                .put("seed", settings.seed());
        return header;
    }

    static LoopSettings read(JsonNode header, Path file) {
        if (!header.path("format").asText().equals(FORMAT)) {
            throw BadInputException.inFile(
                    file, "it is not a CohRelay recording", "Name a folder that run --record wrote");
        }
        int version = Json.integer(header, "version");
        if (version < 1 || version > VERSION) {
            throw BadInputException.inFile(
                    file,
                    "it is in version " + version + " of the format, and this CohRelay reads up to version " + VERSION,
                    "Replay it with a newer CohRelay");
        }
        JsonNode json = Json.field(header, "settings");
        PolicySettings limits = PolicySettings.defaults()
                .withShare(Json.real(json, "relay_share"))
                .withGamma(Json.real(json, "gamma"))
                .withTheta(Json.real(json, "theta"))
                .withMaxPowerMw(Json.real(json, "max_power_mw"))
                .withRelayMaxPowerMw(Json.real(json, "relay_max_power_mw"));
        AirFrame frame = new AirFrame(
                Json.word(Json.field(json, "sync"), Sync.values(), Words::of),
                true,
                Json.integer(json, "turnaround_ms"),
                Json.integer(json, "arming_skew_ms"),
                (float) limits.maxPowerMw(),
                (float) limits.relayMaxPowerMw());
        return new LoopSettings(
                Policies.namedForRadio(Json.text(json, "policy")),
                json.has("node_power_mw") ? limits.withNodePowerBudgetMw(Json.real(json, "node_power_mw")) : limits,
                Aggregates.parse(Json.list(json, "functions", Json::text)),
                frame.sync(),
                frame.turnaroundMs(),
                frame.armingSkewMs(),
                Json.integer(json, "sounding_interval"),
                Json.real(json, "oscillator_walk_hz"),
                Json.whole(Json.field(json, "seed")));
    }
}
