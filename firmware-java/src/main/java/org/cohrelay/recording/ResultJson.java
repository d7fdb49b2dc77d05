package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;
import org.cohrelay.control.RoundResult;
import org.cohrelay.function.Value;
import org.cohrelay.simulation.Truth;

/** What a round came to, and what the simulator knew of it. */
final class ResultJson {
    private ResultJson() {}

    static ObjectNode write(RoundResult result) {
        ObjectNode json = Json.object().put("status", result.status().label());
        json.set("values", Json.object(result.values(), ResultJson::write));
        json.put("nodes", result.attendance().nodes());
        json.set("missing", Json.texts(result.attendance().missing()));
        result.figures().ifPresent(figures -> {
            json.put("policy", figures.policy());
            json.set("measured_mse", Json.of(figures.measuredMse()));
            json.set("predicted_mse", Json.of(figures.predictedMse()));
            json.set("model_mse", Json.of(figures.modelMse()));
            json.set("direct_mse", Json.of(figures.directMse()));
            json.set("node_power_mw", Json.of(figures.nodePowerMw()));
            json.set("relay_power_mw", Json.of(figures.relayPowerMw()));
        });
        return json;
    }

    static ObjectNode write(Truth truth) {
        ObjectNode json = Json.object();
        json.set("values", Json.object(truth.values(), ResultJson::write));
        truth.idealMse().ifPresent(mse -> json.set("ideal_mse", Json.of(mse)));
        return json;
    }

    static Truth truth(JsonNode json) {
        return new Truth(
                Json.map(json, "values", ResultJson::value),
                json.has("ideal_mse") ? OptionalDouble.of(Json.real(json, "ideal_mse")) : OptionalDouble.empty());
    }

    private static ObjectNode write(Value value) {
        ObjectNode json = Json.object();
        if (value instanceof Value.Scalar scalar) {
            json.set("value", Json.of(scalar.value()));
            return json.set("standard_error", Json.of(scalar.standardError()));
        }
        return value instanceof Value.Count count
                ? json.put("count", count.count())
                : json.set("counts", Json.integers(((Value.Counts) value).counts()));
    }

    private static Value value(JsonNode json) {
        if (json.has("count")) {
            return new Value.Count(Json.whole(json.get("count")));
        }
        return json.has("counts")
                ? new Value.Counts(Json.list(json, "counts", Json::whole))
                : new Value.Scalar(Json.real(json, "value"), Json.real(json, "standard_error"));
    }
}
