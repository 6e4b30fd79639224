package org.bewley.engine.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NoiseTest {
    private static final double SIGMA = 3;
    private static final int STEP_AT = 5000;

    private final double[] signal = new double[2 * STEP_AT];

    NoiseTest() {
        Random random = new Random(1);
        Arrays.setAll(signal, i -> (i < STEP_AT ? 1e5 : 0) + SIGMA * random.nextGaussian());
    }

    @Test
    void aSteadyStretchEndsBeforeItsBound() {
        assertThat(Noise.ofSteady(signal, 0, STEP_AT)).isCloseTo(SIGMA, withinPercentage(5));
        assertThat(Noise.ofSteady(signal, STEP_AT, signal.length)).isCloseTo(SIGMA, withinPercentage(5));
        assertThat(Noise.ofSteady(signal, 0, STEP_AT + 1)).isGreaterThan(100 * SIGMA);
    }

    @Test
    void aFrontDoesNotPassForNoise() {
        assertThat(Noise.despiteFronts(signal)).isCloseTo(SIGMA, withinPercentage(5));
        assertThat(Noise.despiteFronts(signal, signal.length, 4)).isCloseTo(SIGMA, withinPercentage(8));
    }
}
