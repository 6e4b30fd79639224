package org.bewley.engine.methods.morphology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittedStepTest {
    @ParameterizedTest
    @ValueSource(doubles = {20, 20.2, 20.5, 20.65, 20.9})
    void timesADecayingStepOnASlopeToATwentiethOfASample(double sample) {
        FittedStep edge = FittedStep.fit(front(sample), 1e-3, 20.5, 1).orElseThrow();
        assertThat(edge.sample()).isCloseTo(sample, within(0.05));
        assertThat(edge.height()).isCloseTo(-1, within(0.05));
    }

    @Test
    void noiseWidensTheError() {
        FittedStep quiet = FittedStep.fit(front(20.3), 1e-3, 20, 1).orElseThrow();
        FittedStep noisy = FittedStep.fit(front(20.3), 0.1, 20, 1).orElseThrow();
        assertThat(noisy.sigmaSamples()).isGreaterThan(3 * quiet.sigmaSamples());
    }

    @Test
    void findsNothingAtTheEndsOfTheSignal() {
        assertThat(FittedStep.fit(front(2), 1e-3, 2, 1)).isEmpty();
        assertThat(FittedStep.fit(front(38), 1e-3, 38, 1)).isEmpty();
    }

    /** A unit fall that decays over 20 samples, seen through a Gaussian filter of 0.6 samples. */
    private static double[] front(double sample) {
        double blur = 0.6;
        double decay = 1.0 / 20;
        return IntStream.range(0, 40)
                .mapToDouble(i -> i - sample)
                .map(t -> 0.01 * t - Math.exp(-decay * t) * Erf.erfc((decay * blur - t / blur) / Math.sqrt(2)) / 2)
                .toArray();
    }
}
