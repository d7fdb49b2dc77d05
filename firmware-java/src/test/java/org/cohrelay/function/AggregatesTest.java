package org.cohrelay.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cohrelay.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AggregatesTest {
    private static final double[] READINGS = {1, 2, 4, 8, 16};

    @ParameterizedTest
    @CsvSource({"mean, 6.2", "sum, 31", "variance, 29.76", "geometric-mean, 4"})
    void exactValuesAreThoseOfArithmetic(String name, double expected) {
        assertThat(((Value.Scalar) exact(name, READINGS)).value()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aReadingAtTheThresholdIsNotAboveIt() {
        assertThat(exact("count-above:4", READINGS)).isEqualTo(new Value.Count(2));
    }

    @Test
    void aBinHoldsItsLowerEdgeAndTheLastOneBoth() {
        assertThat(exact("histogram:0:1:10", -0.1, 0, 0.3, 0.6, 0.7, 1, 1.1))
                .isEqualTo(new Value.Counts(List.of(1L, 0L, 0L, 1L, 0L, 0L, 1L, 1L, 0L, 1L)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            median | is unknown. Use mean, sum
            count-above | Write count-above:T
            mean:3 | Write mean
            count-above:NaN | for a number
            count-above:1e999 | for a number
            histogram:5:5:3 | Make LO less than HI
            histogram:0:1:2.5 | whole number from 1 to 256
            histogram:0:1:257 | whole number from 1 to 256
            histogram:0:1:256 histogram:0:2:256 | need 512 symbols
            """)
    void badFunctionsAreRefusedWithTheRemedy(String names, String message) {
        assertThatThrownBy(() -> Aggregates.parse(List.of(names.split(" ", -1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Value exact(String name, double... readings) {
        return Aggregates.parse(List.of(name)).get(0).exact(readings).orElseThrow();
    }
}
