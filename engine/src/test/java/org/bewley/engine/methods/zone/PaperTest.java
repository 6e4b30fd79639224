package org.bewley.engine.methods.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The paper's two operators, on drawn signals. */
class PaperTest {
    @Test
    void theGradientIsPositiveAtARisingEdgeAndNegativeAtAFallingOne() {
        assertThat(Gradient.of(new double[] {0, 0, 0, 5, 5, 5, 5, 2, 2, 2}, 1, 1))
                .containsExactly(0, 0, 5, 5, 0, 0, -3, -3, 0, 0);
    }

    @Test
    void theFirstFrontGivesThePolarityEvenWhenALargerOneFollows() {
        double[] signal = drawn(i -> i < 40 ? 0 : i < 54 ? -1 : 1);
        assertThat(Gradient.polarity(new SignalChange(signal, 40e3, 40, 0.01))).isEqualTo(-1);
    }

    @Test
    void aPulseFallsInTheBandOfItsWidth() {
        double[] pulses = drawn(i -> (i >= 200 && i < 204 ? 10 : 0) + (i >= 500 && i < 540 ? 3 : 0));
        PatternSpectrum spectrum = PatternSpectrum.of(pulses, 40e3);
        assertThat(Arrays.stream(spectrum.areas())
                        .map(area -> area * pulses.length)
                        .toArray())
                .containsExactly(new double[] {40, 0, 0, 120, 0}, within(1e-9));
        assertThat(spectrum.highShare()).isCloseTo(250, within(1e-9));
    }

    @Test
    void noiseAloneLiftsASlowCurrentOverTheThresholdUntilItsShareIsRemoved() {
        Random random = new Random(1);
        PatternSpectrum spectrum =
                PatternSpectrum.of(drawn(i -> 10 * Math.sin(i / 20.0) + random.nextGaussian()), 40e3);
        assertThat(spectrum.highShare()).isGreaterThan(20);
        assertThat(spectrum.lessNoise(1).highShare()).isLessThan(10);
    }

    private static double[] drawn(IntToDoubleFunction value) {
        return IntStream.range(0, 800).mapToDouble(value).toArray();
    }
}
