package org.bewley.gateway.plots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleSeriesTest {
    private final float[] samples = new float[1_000_000];
    private final SampleSeries trace = new SampleSeries(-1000, 1e6, samples);

    @Test
    void aSpikeOfOneSampleShowsAtAnyZoom() {
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            int at = random.nextInt(samples.length - 1);
            int most = 10 + random.nextInt(2000);
            samples[at] = 7;
            samples[at + 1] = -3;

            SampleSeries.Points points = trace.between(
                    at - 1000 - Math.pow(1e6, random.nextDouble()),
                    at - 999 + Math.pow(1e6, random.nextDouble()),
                    most);

            assertThat(points.timeUs())
                    .hasSizeLessThanOrEqualTo(most)
                    .isSorted()
                    .doesNotHaveDuplicates();
            int spike = Arrays.binarySearch(points.timeUs(), at - 1000);
            assertThat(Arrays.copyOfRange(points.values(), spike, spike + 2)).containsExactly(7, -3);
            samples[at] = 0;
            samples[at + 1] = 0;
        }
    }

    @Test
    void aNarrowSpanHasEverySampleAndOneBeyondEachEdge() {
        SampleSeries.Points points = trace.between(0.5, 2.5, 10);

        assertThat(points.timeUs()).containsExactly(0, 1, 2, 3);
        assertThat(points.thinned()).isFalse();
    }

    @Test
    void aSpanOutsideTheRecordIsEmpty() {
        assertThat(trace.between(-1e30, -2000, 10).values()).isEmpty();
        assertThat(trace.between(2e6, 1e30, 10).values()).isEmpty();
    }
}
