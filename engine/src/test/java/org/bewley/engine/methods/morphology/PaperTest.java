package org.bewley.engine.methods.morphology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bewley.engine.signal.FlatElement;
import org.junit.jupiter.api.Test;

/** The worked numbers and the filter of Yu and Xiao, for a fault 110 km along a line of 130 km. */
class PaperTest {
    private static final double LENGTH_KM = 130;
    private static final FlatElement ELEMENT = FlatElement.centred(5);

    @Test
    void theClearestFrontsGive110024Metres() {
        Spacing a = Spacing.over(3, 2585 - 375, 1);
        Spacing b = Spacing.over(4, 605 - 70, 1);
        assertThat(LENGTH_KM * a.shareOfLine(b)).isCloseTo(110.024, within(0.0005));
    }

    @Test
    void theFirstTwoFrontsAloneGive109318Metres() {
        Spacing a = Spacing.over(1, 1115 - 375, 1);
        Spacing b = Spacing.over(1, 210 - 70, 1);
        assertThat(LENGTH_KM * a.shareOfLine(b)).isCloseTo(109.318, within(0.0005));
    }

    @Test
    void theNearSpacingPutsTheFarEchoBetween1064And1151Microseconds() {
        // The paper prints a spacing of 170 us, but its window follows from 136.
        ArrivalWindow far = ArrivalWindow.roundTrip(LENGTH_KM, 300).less(136);
        assertThat(375 + far.earliestUs()).isCloseTo(1064, within(0.5));
        assertThat(375 + far.latestUs()).isCloseTo(1151, within(0.5));
    }

    @Test
    void theFilterKeepsANarrowPeakWithItsSign() {
        double[] peaks = PeakFilter.peaks(signal(i -> 7 + (i == 10 ? 3 : 0) + (i == 25 ? -2 : 0)), ELEMENT);
        assertThat(peaks).containsExactly(signal(i -> (i == 10 ? 3 : 0) + (i == 25 ? -2 : 0)));
    }

    @Test
    void aPureStepShowsOnlyWhenItsChangeIsFiltered() {
        double[] step = signal(i -> i < 20 ? 0 : 1);
        assertThat(PeakFilter.peaks(step, ELEMENT)).containsOnly(0);
        double[] fronts = PeakFilter.fronts(step, 1);
        assertThat(fronts[20]).isEqualTo(1);
        assertThat(Arrays.copyOfRange(fronts, 21, 40)).containsOnly(0);
    }

    private static double[] signal(IntToDoubleFunction sample) {
        return IntStream.range(0, 40).mapToDouble(sample).toArray();
    }
}
