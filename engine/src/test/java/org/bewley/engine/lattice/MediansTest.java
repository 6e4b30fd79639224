package org.bewley.engine.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MediansTest {
    @Test
    void theRunningMedianKeepsAPulseAndRemovesAStep() {
        double[] values = {1, 1, 1, 1, 9, 1, 1, 1, 1, 5, 5, 5, 5};
        assertThat(Medians.lessRunning(values, 2)).containsExactly(0, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void theRunningMedianEqualsSortingEachWindow() {
        double[] values = new Random(1).ints(300, 0, 12).asDoubleStream().toArray();
        double[] rest = Medians.lessRunning(values, 7);
        for (int i = 7; i < values.length - 7; i++) {
            assertThat(rest[i])
                    .isEqualTo(values[i]
                            - Arrays.stream(values, i - 7, i + 8).sorted().toArray()[7]);
        }
    }
}
