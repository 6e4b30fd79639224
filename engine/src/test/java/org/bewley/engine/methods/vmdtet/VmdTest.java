package org.bewley.engine.methods.vmdtet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;

class VmdTest {
    record Reference(String about, double[] signal, List<Run> runs) {}

    record Run(int modes, double alpha, int sweeps, double[] centreCyclesPerSample, double[][] imfs) {}

    @Test
    void agreesWithVmdpy() throws IOException {
        Reference reference = Json.read(Files.readAllBytes(Shared.path("reference/vmd.json")), Reference.class);
        Vmd vmd = new Vmd(reference.signal(), 1);
        assertThat(reference.runs()).isNotEmpty().allSatisfy(run -> {
            Decomposition parts = vmd.decompose(run.modes(), run.alpha(), 0, run.sweeps());
            assertThat(parts.centres()).containsExactly(run.centreCyclesPerSample(), within(1e-7));
            for (int k = 0; k < run.modes(); k++) {
                assertThat(vmd.mode(parts, k)).containsExactly(run.imfs()[k], within(1e-3));
            }
        });
    }

    @Test
    void separatesTonesWithOrWithoutBands() {
        double[] frequencies = {0.02, 0.15, 0.36};
        for (int binsPerBand : new int[] {1, 8}) {
            Vmd vmd = new Vmd(tones(1, frequencies), binsPerBand);
            Decomposition parts = vmd.decompose(3, 2000, 1e-6, Vmd.MOST_SWEEPS);
            assertThat(parts.sweeps()).isLessThan(50);
            assertThat(parts.centres()).containsExactly(frequencies, within(1e-3));
            assertThat(Arrays.copyOfRange(vmd.mode(parts, 1), 100, 400))
                    .containsExactly(Arrays.copyOfRange(tones(1, 0.15), 100, 400), within(0.02));
        }
    }

    @Test
    void stopsAfterTheSameSweepsInAnyUnit() {
        Decomposition perUnit = new Vmd(tones(1, 0.02, 0.15), 1).decompose(4, 57, 1e-4, Vmd.MOST_SWEEPS);
        Decomposition volts = new Vmd(tones(2e5, 0.02, 0.15), 1).decompose(4, 57, 1e-4, Vmd.MOST_SWEEPS);
        assertThat(volts.sweeps()).isEqualTo(perUnit.sweeps()).isLessThan(Vmd.MOST_SWEEPS);
    }

    private static double[] tones(double amplitude, double... frequencies) {
        double[] signal = new double[500];
        Arrays.setAll(
                signal,
                i -> amplitude
                        * Arrays.stream(frequencies)
                                .map(f -> Math.cos(2 * Math.PI * f * i))
                                .sum());
        return signal;
    }
}
