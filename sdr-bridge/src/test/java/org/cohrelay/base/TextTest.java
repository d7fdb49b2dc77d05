package org.cohrelay.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void escapesTerminalControlCharacters() {
        assertThat(Text.printable("a\033[31m\r" + (char) 0x9b + (char) 0x202e))
                .isEqualTo("a\\u001b[31m\\u000d\\u009b\\u202e");
        assertThat(Text.printable("Küche 谷 🌡")).isEqualTo("Küche 谷 🌡");
    }

    @Test
    void keepsMessagesShort() {
        assertThat(Text.quoted("🌡".repeat(1000))).isEqualTo('"' + "🌡".repeat(60) + "...\"");
        assertThat(Text.listed(Collections.nCopies(50, "n"))).endsWith("\"n\" and 42 more");
    }
}
