package org.bewley.engine.methods.waveformfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.bewley.engine.signal.Vectors;
import org.junit.jupiter.api.Test;

class WaveletsTest {
    @Test
    void keepsTheEnergyOfASignalThatEndsEarly() {
        double[] signal = Arrays.copyOf(new Random(1).doubles(100, -1, 1).toArray(), 1024);
        double[] coefficients = new double[signal.length];
        Wavelets.transform(signal.clone(), coefficients);
        assertThat(Vectors.dot(coefficients, coefficients)).isCloseTo(Vectors.dot(signal, signal), within(1e-9));
    }

    @Test
    void showsNothingOfASlowSwingInTheFinestDetails() {
        double[] parabola = new double[101];
        Arrays.setAll(parabola, i -> 3 + i * (0.2 - 0.01 * i));
        double[] coefficients = new double[parabola.length];
        Wavelets.transform(parabola, coefficients);
        assertThat(Math.abs(coefficients[0]))
                .as("the step up from the zeros before")
                .isGreaterThan(0.1);
        assertThat(Arrays.copyOfRange(coefficients, 2, 50)).containsOnly(new double[] {0}, within(1e-9));
    }
}
