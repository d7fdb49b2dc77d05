package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.Sync;
import org.cohrelay.radio.Term;

/** What the controller tells the stations: orders and factors. */
final class OrderJson {
    private OrderJson() {}

    static String kind(Order order) {
        return order instanceof Order.Sounding ? "sounding" : "aggregation";
    }

    static ObjectNode write(Order order) {
        ObjectNode json = Json.object().put("call", kind(order));
        json.set("frame", write(order.frame()));
        if (order instanceof Order.Sounding sounding) {
            return json.set("pilots", Json.object(sounding.pilots(), OrderJson::write));
        }
        Order.Aggregation aggregation = (Order.Aggregation) order;
        json.put("epoch", aggregation.epoch()).put("probe_seed", aggregation.probeSeed());
        ArrayNode terms = json.putArray("terms");
        aggregation.encoding().terms().forEach(term -> terms.add(write(term)));
        return json.set("offsets", Json.integers(aggregation.encoding().offsets()));
    }

    static Order read(JsonNode json, long round) {
        AirFrame frame = frame(Json.field(json, "frame"));
        String kind = Json.text(json, "call");
        return switch (kind) {
            case "sounding" -> new Order.Sounding(round, frame, Json.map(json, "pilots", OrderJson::pilots));
            case "aggregation" ->
                new Order.Aggregation(
                        round,
                        frame,
                        Json.integer(json, "epoch"),
                        Json.integer(json, "probe_seed"),
                        new Encoding(
                                Json.list(json, "terms", OrderJson::term), Json.list(json, "offsets", Json::integer)));
            default -> throw Json.unknown(kind);
        };
    }

    static ObjectNode write(Factors factors) {
        ObjectNode json = Json.object().put("probe_key", factors.probeKey());
        for (Leg leg : Leg.values()) {
            Factors.Factor factor = factors.on(leg);
            if (!factor.equals(Factors.Factor.NONE)) {
                ObjectNode own = json.putObject(key(leg));
                own.putArray("factor").add(Json.of(factor.re())).add(Json.of(factor.im()));
                own.set("advance", Json.of(factor.advance()));
            }
        }
        return json;
    }

    static Factors factors(JsonNode json) {
        return new Factors(Json.integer(json, "probe_key"), factor(json, Leg.RELAY), factor(json, Leg.SINK));
    }

    private static Factors.Factor factor(JsonNode factors, Leg leg) {
        JsonNode json = factors.get(key(leg));
        if (json == null) {
            return Factors.Factor.NONE;
        }
        JsonNode value = Json.field(json, "factor");
        return new Factors.Factor(
                (float) Json.real(value.path(0)), (float) Json.real(value.path(1)), Json.single(json, "advance"));
    }

    private static ObjectNode write(PilotOrder order) {
        ObjectNode json = Json.object().put("shift", order.shift());
        for (Leg leg : Leg.values()) {
            PilotOrder.Pilot pilot = order.on(leg);
            if (!pilot.equals(PilotOrder.Pilot.NONE)) {
                ObjectNode own = json.putObject(key(leg));
                own.set("power_mw", Json.of(pilot.powerMw()));
                own.set("advance", Json.of(pilot.advance()));
            }
        }
        return json;
    }

    private static PilotOrder pilots(JsonNode json) {
        return new PilotOrder(Json.integer(json, "shift"), pilot(json, Leg.RELAY), pilot(json, Leg.SINK));
    }

    private static PilotOrder.Pilot pilot(JsonNode pilots, Leg leg) {
        JsonNode json = pilots.get(key(leg));
        return json == null
                ? PilotOrder.Pilot.NONE
                : new PilotOrder.Pilot(Json.single(json, "power_mw"), Json.single(json, "advance"));
    }

    private static String key(Leg leg) {
        return leg == Leg.RELAY ? "to_relay" : "to_sink";
    }

    private static ObjectNode write(AirFrame frame) {
        ObjectNode json = Json.object()
                .put("sync", Words.of(frame.sync()))
                .put("turnaround_ms", frame.turnaroundMs())
                .put("arming_skew_ms", frame.armingSkewMs());
        Json.putFlag(json, "with_relay", frame.withRelay());
        json.set("sink_power_mw", Json.of(frame.sinkPowerMw()));
        return json.set("relay_power_mw", Json.of(frame.relayPowerMw()));
    }

    private static AirFrame frame(JsonNode json) {
        return new AirFrame(
                Json.word(Json.field(json, "sync"), Sync.values(), Words::of),
                Json.flag(json, "with_relay"),
                Json.integer(json, "turnaround_ms"),
                Json.integer(json, "arming_skew_ms"),
                Json.single(json, "sink_power_mw"),
                Json.single(json, "relay_power_mw"));
    }

    private static ObjectNode write(Term term) {
        ObjectNode json = Json.object();
        if (term instanceof Term.Moments moments) {
            return json.put("term", "moments")
                    .put("transform", Words.of(moments.transform()))
                    .put("centre", moments.centre())
                    .put("reach", moments.reach());
        }
        if (term instanceof Term.Above above) {
            return json.put("term", "above").put("threshold", above.threshold());
        }
        Term.Bins bins = (Term.Bins) term;
        return json.put("term", "bins")
                .put("low", bins.low())
                .put("high", bins.high())
                .put("count", bins.count());
    }

    private static Term term(JsonNode json) {
        String kind = Json.text(json, "term");
        return switch (kind) {
            case "moments" ->
                new Term.Moments(
                        Json.word(Json.field(json, "transform"), Term.Transform.values(), Words::of),
                        Json.real(json, "centre"),
                        Json.real(json, "reach"));
            case "above" -> new Term.Above(Json.real(json, "threshold"));
            case "bins" -> new Term.Bins(Json.real(json, "low"), Json.real(json, "high"), Json.integer(json, "count"));
            default -> throw Json.unknown(kind);
        };
    }
}
