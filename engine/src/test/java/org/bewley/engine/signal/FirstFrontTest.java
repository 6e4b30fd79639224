package org.bewley.engine.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FirstFrontTest {
    @Test
    void findsTheFirstFrontThoughTheSecondIsLarger() {
        double[] volts = noisy(i -> (i < 700 ? 0 : -20) + (i < 1500 ? 0 : -60));
        assertThat(FirstFront.find(volts, 1e6).orElseThrow()).isCloseTo(699.5, within(0.1));
    }

    @Test
    void findsARampWhoseSlopeIsBelowTheNoise() {
        double[] volts = noisy(i -> -0.1 * Math.max(0, Math.min(100, i - 1500)));
        assertThat(FirstFront.find(volts, 1e6).orElseThrow()).isBetween(1500.0, 1600.0);
    }

    @Test
    void findsNothingInNoiseAndRipple() {
        assertThat(FirstFront.find(noisy(i -> 0.5 * Math.sin(i / 200.0)), 1e6)).isEmpty();
    }

    @Test
    void aResponseMustReachBothTheFloorAndTheShare() {
        double[] response = {50, 1, 3, 6, 10};
        assertThat(FirstFront.reaching(response, 1, 2, 0.5)).isEqualTo(3);
        assertThat(FirstFront.reaching(response, 1, 2, 0.1)).isEqualTo(2);
        assertThat(FirstFront.reaching(response, 1, 11, 0.1)).isEqualTo(response.length);
    }

    private static double[] noisy(IntToDoubleFunction change) {
        Random random = new Random(1);
        return IntStream.range(0, 3000)
                .mapToDouble(i -> 100 + change.applyAsDouble(i) + 0.2 * random.nextGaussian())
                .toArray();
    }
}
