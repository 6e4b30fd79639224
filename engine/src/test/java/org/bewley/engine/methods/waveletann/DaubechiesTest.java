package org.bewley.engine.methods.waveletann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DaubechiesTest {
    private final double[] signal = Fixtures.read("db3.json", "signal", double[].class);

    @Test
    void sevenDecimatedLevelsMatchPyWavelets() {
        double[][] expected = Fixtures.read("db3.json", "decimated", double[][].class);
        double[][] details = Daubechies.decimated(signal, 7);
        for (int level = 0; level < 7; level++) {
            assertThat(details[level]).containsExactly(expected[level], within(1e-9));
        }
    }

    @Test
    void undecimatedEnergiesMatchPyWavelets() {
        double[] energies = Arrays.stream(Daubechies.undecimated(Arrays.copyOf(signal, 512), 6))
                .mapToDouble(details -> Arrays.stream(details).map(d -> d * d).sum())
                .toArray();
        assertThat(energies)
                .containsExactly(Fixtures.read("db3.json", "undecimatedEnergies", double[].class), within(1e-6));
    }
}
