package org.cohrelay.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NumbersTest {
    @Property(seed = "1")
    void roundsExactlyAsTheJdkDoes(@ForAll long digits, @ForAll @IntRange(max = 18) int decimals) {
        String text = BigDecimal.valueOf(digits, decimals).toPlainString();

        assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
        assertThat(Numbers.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
    }
}
