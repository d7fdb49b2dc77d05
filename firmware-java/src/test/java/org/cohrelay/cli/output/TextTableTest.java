package org.cohrelay.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTableTest {
    @Test
    void aLongNameIsKeptWholeAndLeavesTheOtherRowsOnTheScreen() {
        TextTable table = new TextTable("node", "mW");
        table.add("x".repeat(255), "1");
        table.add("n2", "10");

        assertThat(table.toString().lines())
                .containsExactly(
                        "node" + " ".repeat(38) + "mW", "x".repeat(255) + "   1", "n2" + " ".repeat(40) + "10");
    }
}
