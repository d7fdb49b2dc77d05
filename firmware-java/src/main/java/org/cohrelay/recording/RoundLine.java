package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;

/** A round as one line of a journal. The stations are listed only when they differ from the last round's. */
final class RoundLine {
    private static final String PUSH = "push";

    private RoundLine() {}

    static ObjectNode write(Round round, Instant time, List<StationInfo> before, ReportJson.Store store) {
        ObjectNode json = Json.object().put("round", round.number()).put("time", time.toString());
        json.set("result", round.result());
        round.truth().ifPresent(truth -> json.set("truth", ResultJson.write(truth)));
        Json.putFlag(json, "inhibited", round.inhibited());
        if (!round.stations().equals(before)) {
            ArrayNode stations = json.putArray("stations");
            round.stations().forEach(station -> stations.add(write(station)));
        }
        ArrayNode calls = json.putArray("calls");
        round.calls().forEach(call -> calls.add(write(call, store)));
        return json;
    }

    static Round read(JsonNode json, List<StationInfo> before, ReportJson.Source source) {
        long number = Json.whole(Json.field(json, "round"));
        return new Round(
                number,
                json.has("stations") ? List.copyOf(Json.list(json, "stations", RoundLine::station)) : before,
                Json.list(json, "calls", call -> call(call, number, source)),
                Json.field(json, "result"),
                Optional.ofNullable(json.get("truth")).map(ResultJson::truth),
                Json.flag(json, "inhibited"));
    }

    private static ObjectNode write(Call call, ReportJson.Store store) {
        if (call instanceof Call.Exchange exchange) {
            return OrderJson.write(exchange.order())
                    .set(
                            "reports",
                            Json.object(
                                    exchange.reports(), report -> ReportJson.write(report, exchange.order(), store)));
        }
        Call.Push push = (Call.Push) call;
        ObjectNode json = Json.object().put("call", PUSH).put("epoch", push.epoch());
        json.set("factors", Json.object(push.factors(), OrderJson::write));
        return json.set("unconfirmed", Json.texts(push.unconfirmed()));
    }

    private static Call call(JsonNode json, long round, ReportJson.Source source) {
        return Json.text(json, "call").equals(PUSH)
                ? new Call.Push(
                        Json.integer(json, "epoch"),
                        Json.map(json, "factors", OrderJson::factors),
                        Json.list(json, "unconfirmed", Json::text))
                : new Call.Exchange(
                        OrderJson.read(json, round),
                        Json.map(json, "reports", report -> ReportJson.read(report, source)));
    }

    private static ObjectNode write(StationInfo station) {
        return Json.object()
                .put("id", station.id())
                .put("role", Words.of(station.role()))
                .put("session", station.session())
                .set("max_power_mw", Json.of(station.maxPowerMw()));
    }

    private static StationInfo station(JsonNode json) {
        return new StationInfo(
                Json.text(json, "id"),
                Json.word(Json.field(json, "role"), Role.values(), Words::of),
                Json.single(json, "max_power_mw"),
                Json.integer(json, "session"));
    }
}
