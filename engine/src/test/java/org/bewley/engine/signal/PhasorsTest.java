package org.bewley.engine.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bewley.engine.Lines;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.LineConstants;
import org.junit.jupiter.api.Test;

class PhasorsTest {
    private static final Spectrum S = new Laplace(1600, 200e3, 220e3).s();

    @Test
    void exponentiatesALongLinesPropagationAsTheDirectFormulaDoes() {
        Spectrum gammaPerKm = LineConstants.of(Lines.ultraHigh().sections().get(0), Build.AS_DESCRIBED, S)
                .line()
                .gammaPerKm();
        assertSame(new Phasors(S.size()).setExp(Phasors.of(gammaPerKm), -1400), gammaPerKm.exp(-1400), 1e-7);
    }

    @Test
    void computesInPlaceWhatSpectrumComputesAnew() {
        Spectrum x = S.times(1e-6);
        Spectrum quadratic = x.times(x).times(0.5).plus(x, 2).plus(1);
        Phasors result = new Phasors(S.size())
                .setQuadratic(Phasors.of(x), 2, 0.5)
                .invert()
                .addProduct(Phasors.of(x), Phasors.of(quadratic), 0.1)
                .addInverse(Phasors.of(quadratic), 3)
                .filter(Phasors.of(x), 0, 1, 1, 2, 0.5);
        Spectrum expected = quadratic.inverse().times(4).plus(x.times(quadratic), 0.1);
        assertSame(result, expected.times(x).over(quadratic), 1e-12);
    }

    private static void assertSame(Phasors actual, Spectrum expected, double tolerance) {
        assertThat(actual.re()).containsExactly(expected.re(), within(tolerance));
        assertThat(actual.im()).containsExactly(expected.im(), within(tolerance));
    }
}
