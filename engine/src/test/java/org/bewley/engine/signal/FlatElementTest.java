package org.bewley.engine.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlatElementTest {
    private final double[] noise = new Random(1).doubles(200, -1, 1).toArray();

    @ParameterizedTest
    @CsvSource({"0,0", "-2,2", "0,3", "-3,0", "-1,2", "-74,75", "-300,10"})
    void dilationAndErosionMatchTheirDefinitions(int from, int to) {
        FlatElement element = new FlatElement(from, to);
        double[] dilated = element.dilate(noise);
        double[] eroded = element.erode(noise);
        for (int x = 0; x < noise.length; x++) {
            assertThat(dilated[x]).isEqualTo(window(x - to, x - from).max().orElseThrow());
            assertThat(eroded[x]).isEqualTo(window(x + from, x + to).min().orElseThrow());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8, 150})
    void openingAndClosingBracketTheSignalAndSettleAtOnce(int width) {
        FlatElement element = FlatElement.centred(width);
        double[] opened = element.open(noise);
        double[] closed = element.close(noise);
        assertThat(element.width()).isEqualTo(width);
        for (int x = 0; x < noise.length; x++) {
            assertThat(noise[x]).isBetween(opened[x], closed[x]);
        }
        assertThat(element.open(opened)).isEqualTo(opened);
        assertThat(element.close(closed)).isEqualTo(closed);
    }

    @Test
    void openingRemovesOnlyPeaksNarrowerThanTheElement() {
        double[] peaks = {1, 1, 5, 5, 1, 1, 4, 4, 4, 1, 1};
        assertThat(FlatElement.centred(3).open(peaks)).containsExactly(1, 1, 1, 1, 1, 1, 4, 4, 4, 1, 1);
    }

    @Test
    void mirroringTurnsAOneSidedElementAround() {
        assertThat(new FlatElement(0, 3).mirrored()).isEqualTo(new FlatElement(-3, 0));
    }

    @Test
    void anEmptySignalStaysEmpty() {
        assertThat(FlatElement.centred(5).open(new double[0])).isEmpty();
    }

    @Test
    void refusesAnElementWithoutItsOrigin() {
        assertThatIllegalArgumentException().isThrownBy(() -> new FlatElement(1, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> FlatElement.centred(0));
    }

    private DoubleStream window(int first, int last) {
        return Arrays.stream(noise, Math.max(0, first), Math.min(noise.length, last + 1));
    }
}
