package org.cohrelay.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.io.input.LinkView;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Performance;
import org.cohrelay.runtime.survey.RelayRanking.Candidate;

/** The output of {@code allocate --json}. Numbers keep every digit, so that the factors give the figures exactly. */
final class AllocationJson {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private AllocationJson() {}

    static void write(SurveyAllocation plan, Writer out) throws IOException {
        LinkView view = plan.choice().view();
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("policy", plan.policy().name());
            json.writeStringField("sink", view.sink());
            json.writeStringField("relay", view.relay());
            writePerformance(json, plan.performance());
            json.writeBooleanField("relay_over_limit", plan.relayOverLimit());
            if (plan.result().mseLowerBound().isPresent()) {
                json.writeNumberField(
                        "mse_lower_bound", plan.result().mseLowerBound().getAsDouble());
            }
            json.writeBooleanField("converged", plan.result().converged());
            writeFactors(json, plan.result().allocation(), view.nodeIds());
            json.writeArrayFieldStart("unreachable");
            for (String id : plan.unreachable()) {
                json.writeString(id);
            }
            json.writeEndArray();
            if (!plan.choice().ranking().isEmpty()) {
                writeRanking(json, plan.choice().ranking());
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

    private static void writeRanking(JsonGenerator json, List<Candidate> ranking) throws IOException {
        json.writeArrayFieldStart("relay_ranking");
        for (Candidate candidate : ranking) {
            json.writeStartObject();
            json.writeStringField("relay", candidate.relay());
            writePerformance(json, candidate.performance());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writePerformance(JsonGenerator json, Performance performance) throws IOException {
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
