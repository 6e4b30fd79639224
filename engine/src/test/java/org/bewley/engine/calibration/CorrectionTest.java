package org.bewley.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bewley.engine.Lines;
import org.bewley.engine.calibration.CalibrationResult.Check;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.junit.jupiter.api.Test;

/** The answers are drawn, with stated errors, on 140 km of level spans of 560 m. */
class CorrectionTest {
    private static final Line LINE = Lines.overhead()
            .withTowers(IntStream.rangeClosed(0, 250)
                    .mapToObj(i -> new Tower("T" + i, i * 0.56, null, null, 100.0, null, null))
                    .toList());

    private static final double[] PLACES_KM = {12.1, 51.3, 88.2, 127.4};

    @Test
    void confirmingBewleysOwnTowerChangesNothing() {
        // Each answer is 10 m from its fault, and 272 m from the tower that Bewley names and the crew confirms.
        List<Trial> trials = IntStream.of(30, 90, 150, 210)
                .mapToObj(i -> trial(i * 0.56 + 0.272, 0.01, i * 0.56))
                .toList();

        for (int count = 1; count <= trials.size(); count++) {
            Correction correction = Correction.of(LINE, trials.subList(0, count), Trial::plain);
            assertThat(correction.byKm()).isEmpty();
            assertThat(correction.decision().reason()).contains("agree");
        }
    }

    @Test
    void aTowerThatIsFoundBesideExactPlacesHardlyMovesTheCorrection() {
        List<Trial> trials = new ArrayList<>(trials(km -> 0.04, 0.03));
        double withoutKm = corrected(trials, 70).distanceKm();
        trials.add(trial(70 + 0.232, 0.03, 70));

        assertThat(corrected(trials, 70).distanceKm()).isCloseTo(withoutKm, within(0.015));
    }

    @Test
    void learnsASteadyBiasAndAnErrorOfScale() {
        assertThat(corrected(trials(km -> 0.5, 0.4), 70).distanceKm()).isCloseTo(70.5, within(0.15));
        assertThat(corrected(trials(km -> 0.002 * km, 0.1), 120).distanceKm()).isCloseTo(120.24, within(0.06));
    }

    @Test
    void findingsThatAgreeOverruleIntervalsThatAreFarTooNarrow() {
        assertThat(corrected(trials(km -> 1.5, 0.03), 70).distanceKm()).isCloseTo(71.5, within(0.05));
    }

    @Test
    void aWrongFindingIsNamedAndLeftOut() {
        List<Trial> trials = new ArrayList<>(trials(km -> 0.1, 0.08));
        Correction sound = Correction.of(LINE, trials, Trial::plain);
        trials.add(trial(135.2, 0.08, 132.5));

        Correction correction = Correction.of(LINE, trials, Trial::plain);

        assertThat(correction.byKm()).isNotEmpty().isEqualTo(sound.byKm());
        assertThat(correction.checks()).map(Check::believed).containsExactly(true, true, true, true, false);
    }

    @Test
    void oneFindingOrMereScatterTeachesNothing() {
        assertThat(Correction.of(LINE, List.of(trial(50, 0.03, 53.1)), Trial::plain)
                        .byKm())
                .isEmpty();
        assertThat(Correction.of(LINE, trials(km -> km < 20 || (km > 80 && km < 90) ? 0.1 : -0.1, 0.1), Trial::plain)
                        .byKm())
                .isEmpty();
    }

    @Test
    void errorsFallAndIntervalsStillHoldOnLinesWithADrawnBias() {
        Random random = new Random(1);
        int lines = 200;
        int held = 0;
        double before = 0;
        double after = 0;
        for (int i = 0; i < lines; i++) {
            double firstKm = 0.3 * random.nextGaussian();
            double secondKm = 0.3 * random.nextGaussian();
            DoubleUnaryOperator error = km -> firstKm + (secondKm - firstKm) * km / 140 + 0.15 * random.nextGaussian();
            double km = random.nextDouble(5, 135);
            double trueKm = km + error.applyAsDouble(km);
            Estimate answer = corrected(trials(error, 0.3), km);
            held += answer.lowKm() <= trueKm && trueKm <= answer.highKm() ? 1 : 0;
            before += Math.pow(km - trueKm, 2);
            after += Math.pow(answer.distanceKm() - trueKm, 2);
        }

        assertThat(held).isGreaterThanOrEqualTo(lines * 95 / 100);
        assertThat(Math.sqrt(after / before)).isLessThan(0.8);
    }

    @Test
    void aCorrectionHoldsFromEitherTerminal() {
        Line line = calibrated(trials(km -> 0.002 * km, 0.1));
        Calibration.Value ahead = ConductorProfile.of(line).correctionKm(100);
        Calibration.Value back = ConductorProfile.of(line.reversed()).correctionKm(40);

        assertThat(back.value()).isNegative().isCloseTo(-ahead.value(), within(1e-6));
        assertThat(back.sigma()).isCloseTo(ahead.sigma(), within(1e-4));
    }

    private static List<Trial> trials(DoubleUnaryOperator errorKm, double sigmaKm) {
        return DoubleStream.of(PLACES_KM)
                .mapToObj(km -> trial(km, sigmaKm, km + errorKm.applyAsDouble(km)))
                .toList();
    }

    private static Trial trial(double answerKm, double sigmaKm, double foundKm) {
        Estimate answer = answer(LINE, answerKm, sigmaKm);
        return new Trial(Instant.EPOCH, FoundPlace.on(LINE, foundKm), answer, answer, false);
    }

    private static Line calibrated(List<Trial> trials) {
        return LINE.withCalibration(Calibration.NONE.withCorrections(
                Correction.of(LINE, trials, Trial::plain).byKm()));
    }

    private static Estimate corrected(List<Trial> trials, double km) {
        return answer(calibrated(trials), km, trials.get(0).plain().sigmaKm());
    }

    /** As a method gives it, whose own standard deviation this is. */
    private static Estimate answer(Line line, double km, double sigmaKm) {
        ConductorProfile profile = ConductorProfile.of(line);
        Estimate own = Estimate.on(profile.straightened(), profile.conductorKm(km), sigmaKm);
        return profile.onRoute(Candidate.located("drawn", own, "")).estimate().orElseThrow();
    }
}
