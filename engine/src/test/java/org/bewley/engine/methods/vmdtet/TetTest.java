package org.bewley.engine.methods.vmdtet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TetTest {
    private final Tet tet = new Tet(256, frequency -> 1);

    @Test
    void anImpulseKeepsOnlyTheCoefficientAtItsOwnTime() {
        double[] impulse = new double[256];
        impulse[100] = 1;
        FrequencyRow row = tet.rowOf(impulse, 0.25);
        assertThat(row.heightAt(101)).isGreaterThan(0.9 * row.heightAt(100));
        assertThat(row.extractedSum()).isCloseTo(row.heightAt(100), within(0.01 * row.heightAt(100))); // eq. 25
    }

    @Test
    void findsTheDominantFrequencyAndTimesBurstsBetweenSamples() throws Unreadable {
        double[] bursts = new double[256];
        Arrays.setAll(bursts, i -> burst(i - 60.3) - 0.4 * burst(i - 127.75));
        FrequencyRow row = tet.dominantRow(bursts);
        assertThat(row.frequency()).isCloseTo(0.2, within(0.01));
        RowPeaks fronts = RowPeaks.of(row, 60);
        assertThat(fronts.first().time()).isCloseTo(60.3, within(0.01));
        assertThat(fronts.at(67).orElseThrow().lagAfter(fronts.first(), -1)).isCloseTo(67.45, within(0.01));
    }

    private static double burst(double time) {
        return Math.exp(-time * time / 18) * Math.sin(2 * Math.PI * 0.2 * time);
    }
}
