package org.bewley.engine.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LaplaceTest {
    @Test
    void transformsSamplesThatEndAwayFromZeroAndBack() {
        var laplace = new Laplace(Laplace.samplesFor(256), 100e3, 80e3);
        double[] step = new double[Laplace.samplesFor(256)];
        Arrays.setAll(step, i -> 1 / (1 + Math.exp((50 - i) / 3.0)));
        assertThat(laplace.period()).isEqualTo(256);
        assertThat(laplace.samplesOf(laplace.spectrumOf(step))).containsExactly(step, within(1e-3));
    }

    @Test
    void invertsADelayedSecondOrderStepBetweenSamples() {
        var laplace = new Laplace(500, 100e3, 300e3);
        double rate = 2e4;
        double delay = 1.0037e-3;
        var lag = laplace.s().times(1 / rate).plus(1);
        double[] samples = laplace.samplesOf(
                laplace.delay(delay).over(laplace.s().times(lag).times(lag)));
        for (int i = 0; i < samples.length; i++) {
            double x = Math.max(0, i / 100e3 - delay) * rate;
            assertThat(samples[i]).isCloseTo(1 - (1 + x) * Math.exp(-x), within(5e-4));
        }
    }
}
