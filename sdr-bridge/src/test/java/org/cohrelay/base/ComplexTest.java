package org.cohrelay.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ComplexTest {
    @Test
    void productsMultiplyMagnitudesAndAddPhases() {
        Complex product = Complex.polar(2, 0.5).times(Complex.polar(3, -1.25));

        assertThat(product.magnitude()).isCloseTo(6, within(1e-12));
        assertThat(product.phase()).isCloseTo(-0.75, within(1e-12));
    }

    @Test
    void aNumberTimesItsConjugateIsItsPower() {
        Complex number = new Complex(3, -4);

        assertThat(number.times(number.conjugate())).isEqualTo(Complex.real(25));
    }
}
