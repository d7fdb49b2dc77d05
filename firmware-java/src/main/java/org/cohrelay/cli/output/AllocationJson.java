package org.cohrelay.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Performance;
import org.cohrelay.runtime.SurveyAllocation;

/** The output of {@code allocate --json}. Numbers keep every digit, so that the factors give the figures exactly. */
public final class AllocationJson {
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private AllocationJson() {}

    public static void write(SurveyAllocation survey, Writer out) throws IOException {

        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("policy", survey.policy().name());
            json.writeStringField("sink", survey.sink());
            json.writeStringField("relay", survey.relay());
            writePerformance(json, survey.performance());
            json.writeBooleanField("relay_over_limit", survey.relayOverLimit());
            if (survey.result().mseLowerBound().isPresent()) {
                json.writeNumberField(
                        "mse_lower_bound", survey.result().mseLowerBound().getAsDouble());
            }
            json.writeBooleanField("converged", survey.result().converged());
            writeFactors(json, survey.result().allocation(), survey.nodeIds());
            json.writeArrayFieldStart("unreachable");
            for (String id : survey.unreachable()) {
                json.writeString(id);
            }
            json.writeEndArray();
            if (!survey.relayRanking().isEmpty()) {
                writeRanking(json, survey.relayRanking());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeFactors(JsonGenerator json, Allocation allocation, List<String> ids) throws IOException {
        writeComplex(json, "a_d1", allocation.sinkSlot1());
        writeComplex(json, "a_d2", allocation.sinkSlot2());
        writeComplex(json, "relay_gain", allocation.relayGain());
        json.writeArrayFieldStart("nodes");
        for (int node = 0; node < ids.size(); node++) {
            json.writeStartObject();
            json.writeStringField("id", ids.get(node));
            writeComplex(json, "b1", allocation.slot1(node));
            writeComplex(json, "b2", allocation.slot2(node));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeRanking(JsonGenerator json, Map<String, Performance> ranking) throws IOException {
        json.writeArrayFieldStart("relay_ranking");
        for (Map.Entry<String, Performance> candidate : ranking.entrySet()) {
            json.writeStartObject();
            json.writeStringField("relay", candidate.getKey());
            writePerformance(json, candidate.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void writePerformance(JsonGenerator json, Performance performance) throws IOException {
        json.writeNumberField("mse", performance.mse());
        json.writeNumberField("node_power_mw", performance.nodePowerMw());
        json.writeNumberField("relay_power_mw", performance.relayPowerMw());
    }

    private static void writeComplex(JsonGenerator json, String name, Complex value) throws IOException {
        json.writeFieldName(name);
        // Adding zero turns -0.0 into 0.0.
        json.writeArray(new double[] {value.re() + 0.0, value.im() + 0.0}, 0, 2);
    }
}
