package org.cohrelay.telemetry.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

class JsonTextTest {
    @Test
    void writesWhatJacksonsMapperWrites() {
        ObjectNode tree = RoundJson.of(SampleRounds.ok(Long.MAX_VALUE));
        SampleRounds.HOSTILE_IDS.forEach(
                id -> tree.putArray(id).add(id).add(1e-300).add(0.1f).addNull().addObject());

        assertThat(JsonText.of(tree)).isEqualTo(tree.toString());
    }
}
