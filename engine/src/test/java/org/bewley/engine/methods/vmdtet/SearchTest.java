package org.bewley.engine.methods.vmdtet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @ParameterizedTest
    @ValueSource(ints = {40, 63, 64, 65, 66, 67, 128, 500, 512})
    void sampleEntropyIsThatOfItsDefinition(int length) {
        double[] values = new Random(length).doubles(length, -1, 1).toArray();
        double expected = -Math.log(matchingRuns(values, 3, 0.4) / matchingRuns(values, 2, 0.4));
        assertThat(Fitness.sampleEntropy(values, 0.4)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aPulseIsFitterThanNoiseAndAFlatModeIsUnfit() {
        Random random = new Random(1);
        double[] noise =
                random.doubles(512).map(unused -> random.nextGaussian()).toArray();
        double[] pulse = noise.clone();
        pulse[100] = 100;
        assertThat(Fitness.of(pulse)).isLessThan(Fitness.of(noise) / 100);
        assertThat(Fitness.of(new double[512])).isInfinite();
    }

    @Test
    void theSparrowsPassANearerDipForTheDeepest() {
        AtomicInteger evaluations = new AtomicInteger();
        double[] best = SparrowSearch.minimise(2, place -> {
            evaluations.incrementAndGet();
            return Math.min(
                    0.1 + Math.hypot(place[0] - 0.1, place[1] - 0.1), Math.hypot(place[0] - 0.7, place[1] - 0.6));
        });
        assertThat(best).containsExactly(new double[] {0.7, 0.6}, within(0.03));
        assertThat(evaluations.get()).isGreaterThan(SparrowSearch.POPULATION * SparrowSearch.ITERATIONS);
    }

    private static double matchingRuns(double[] values, int length, double tolerance) {
        int count = 0;
        for (int i = 0; i < values.length - 2; i++) {
            for (int j = 0; j < i; j++) {
                double largest = 0;
                for (int k = 0; k < length; k++) {
                    largest = Math.max(largest, Math.abs(values[i + k] - values[j + k]));
                }
                count += largest < tolerance ? 1 : 0;
            }
        }
        return count;
    }
}
