package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.SymbolBlock;
import org.jspecify.annotations.Nullable;

/** What the stations say. Their symbols are kept apart, and a report only tells where. */
final class ReportJson {
    private ReportJson() {}

    interface Store {
        IqPlace put(Role receiver, SymbolBlock symbols, Order order);
    }

    interface Source {
        short[] get(IqPlace place);
    }

    static ObjectNode write(Report report, Order order, Store store) {
        ObjectNode json = Json.object();
        if (report instanceof Report.Node node) {
            Json.putFlag(json, "no_reading", !node.hasReading());
            if (!node.overshoots().isEmpty()) {
                json.set("overshoots", Json.integers(node.overshoots()));
            }
        } else if (report instanceof Report.Relay relay) {
            json.put("role", Words.of(Role.RELAY)).set("forward_scale", Json.of(relay.forwardScale()));
            putReception(json, Role.RELAY, relay.reception(), order, store);
        } else {
            json.put("role", Words.of(Role.SINK));
            putReception(json, Role.SINK, ((Report.Sink) report).reception(), order, store);
        }
        for (Leg leg : Leg.values()) {
            LegReport own = report.on(leg);
            if (!own.equals(LegReport.SKIPPED)) {
                ArrayNode fields =
                        json.putArray(key(leg)).add(Words.of(own.outcome())).add(own.beaconSnrDb());
                if (own.gainChanged()) {
                    fields.add(true);
                }
            }
        }
        return json;
    }

    static Report read(JsonNode json, Source source) {
        Role role = json.has("role") ? Json.word(json.get("role"), Role.values(), Words::of) : Role.NODE;
        LegReport relayLeg = leg(json, Leg.RELAY);
        LegReport sinkLeg = leg(json, Leg.SINK);
        return switch (role) {
            case NODE ->
                new Report.Node(
                        relayLeg,
                        sinkLeg,
                        !Json.flag(json, "no_reading"),
                        json.has("overshoots") ? Json.list(json, "overshoots", Json::integer) : List.of());
            case RELAY ->
                new Report.Relay(relayLeg, sinkLeg, reception(json, role, source), Json.single(json, "forward_scale"));
            case SINK -> new Report.Sink(sinkLeg, reception(json, role, source));
        };
    }

    private static void putReception(
            ObjectNode report, Role receiver, @Nullable Reception reception, Order order, Store store) {
        if (reception == null) {
            return;
        }
        IqPlace place = store.put(receiver, reception.symbols(), order);
        ObjectNode json = report.putObject("iq")
                .put("part", place.part())
                .put("start", place.start())
                .put("count", place.count())
                .put("crc32", place.crc32());
        json.set("scale", Json.of(reception.symbols().scale()));
        json.set("noise_power", Json.of(reception.noisePower()));
        Json.putFlag(json, "clipped", reception.clipped());
    }

    private static @Nullable Reception reception(JsonNode report, Role receiver, Source source) {
        JsonNode json = report.get("iq");
        if (json == null) {
            return null;
        }
        IqPlace place = new IqPlace(
                receiver,
                Json.integer(json, "part"),
                Json.integer(json, "start"),
                Json.integer(json, "count"),
                Json.whole(Json.field(json, "crc32")));
        return new Reception(
                new SymbolBlock(source.get(place), Json.single(json, "scale")),
                Json.single(json, "noise_power"),
                Json.flag(json, "clipped"));
    }

    private static LegReport leg(JsonNode report, Leg leg) {
        JsonNode fields = report.get(key(leg));
        return fields == null
                ? LegReport.SKIPPED
                : new LegReport(
                        Json.word(fields.path(0), LegReport.Outcome.values(), Words::of),
                        Json.integer(fields.path(1)),
                        fields.path(2).booleanValue());
    }

    private static String key(Leg leg) {
        return leg == Leg.RELAY ? "leg1" : "leg2";
    }
}
