package org.bewley.engine.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bewley.engine.Lines;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Spans;
import org.bewley.model.grid.Tower;
import org.junit.jupiter.api.Test;

class ConductorProfileTest {
    /** A catenary of constant 1,500 m over 400 m of level ground, with the expected half metre of jumper. */
    private static final double LEVEL_M = 3000 * Math.sinh(400 / 3000.0) + 0.5;

    private static final double STEEP_M = Math.hypot(LEVEL_M - 0.5, 80) + 0.5;

    /** 70 km of plain, then 70 km in which each span climbs or falls 80 m. */
    private static final Line HILLY = Lines.unmeasured(Lines.overhead())
            .withTowers(IntStream.rangeClosed(0, 350)
                    .mapToObj(i ->
                            new Tower("T" + i, 0.4 * i, null, null, i > 175 && i % 2 == 0 ? 180.0 : 100, null, null))
                    .toList());

    @Test
    void followsSpanRiseAndSag() {
        ConductorProfile profile = ConductorProfile.of(HILLY);

        assertThat(profile.conductorKm(70)).isCloseTo(0.175 * LEVEL_M, within(0.001));
        assertThat(profile.conductorKm(140)).isCloseTo(0.175 * (LEVEL_M + STEEP_M), within(0.001));
        assertThat(profile.routeKm(profile.conductorKm(99.9))).isCloseTo(99.9, within(1e-9));
    }

    @Test
    void takesASpansOwnSagOrLengthFromEitherEnd() {
        Line line = Lines.unmeasured(Lines.of("short", 160, Lines.BIPOLE, new Section(1, null, null, null)))
                .withTowers(List.of(
                        new Tower("a", 0, null, null, 0.0, 30.0, null),
                        new Tower("b", 0.4, null, null, 0.0, null, 610.0),
                        new Tower("c", 1, null, null)));

        assertThat(ConductorProfile.of(line).conductorKm(0.4)).isCloseTo(0.4065, within(1e-6));
        assertThat(ConductorProfile.of(line).conductorKm(1)).isCloseTo(1.0165, within(1e-6));
        assertThat(ConductorProfile.of(line.reversed()).conductorKm(0.6)).isCloseTo(0.61, within(1e-6));
        assertThat(ConductorProfile.of(line.reversed()).conductorKm(1)).isCloseTo(1.0165, within(1e-6));
    }

    @Test
    void doubtsLessTheMoreItIsTold() {
        ConductorProfile bare = ConductorProfile.of(Lines.unmeasured(Lines.overhead()));
        ConductorProfile half =
                ConductorProfile.of(HILLY.withTowers(HILLY.towers().subList(0, 176)));
        ConductorProfile whole = ConductorProfile.of(HILLY);

        assertThat(bare.conductorKm(140) / 140).isBetween(1.003, 1.015);
        assertThat(half.conductorKm(70)).isCloseTo(whole.conductorKm(70), within(1e-9));
        assertThat(half.lengthSigma()).isStrictlyBetween(whole.lengthSigma(), bare.lengthSigma());
        assertThat(whole.unevennessKm(70)).isBetween(0.01, bare.unevennessKm(70) / 4);
        assertThat(bare.unevennessKm(1)).isLessThan(0.01);
        assertThat(bare.unevennessKm(0)).isZero();
        assertThat(bare.unevennessKm(140)).isZero();
    }

    @Test
    void scalesToAMeasuredLength() {
        ConductorProfile longer = ConductorProfile.of(measured(143));
        ConductorProfile straight = ConductorProfile.of(measured(140));

        assertThat(longer.conductorKm(140)).isCloseTo(143, within(1e-9));
        assertThat(longer.conductorKm(70)).isLessThan(71);
        assertThat(longer.lengthSigma()).isEqualTo(1e-4);
        assertThat(straight.conductorKm(70)).isCloseTo(70, within(1e-9));
        assertThat(straight.unevennessKm(70)).isCloseTo(0, within(1e-9));
    }

    @Test
    void leavesACableAsLongAsItsRoute() {
        ConductorProfile profile =
                ConductorProfile.of(Lines.unmeasured(Lines.mixed()).withTowers(HILLY.towers()));

        assertThat(profile.conductorKm(200) - profile.conductorKm(90)).isCloseTo(110, within(1e-9));
        assertThat(profile.conductorKm(90)).isGreaterThan(90.5);
    }

    @Test
    void keepsTheTravelTimeOfAStatedSpeedBelowThatOfLight() {
        for (double speed : new double[] {292, 299}) {
            Line line = HILLY.withSections(List.of(new Section(140, speed, null, null)));
            Section straight =
                    ConductorProfile.of(line).straightened().sections().get(0);

            double along = Objects.requireNonNull(straight.speedKmPerMs());
            assertThat(straight.lengthKm() / along).isCloseTo(140 / speed, within(1e-12));
            assertThat(along).isBetween(speed + 0.5, 299.793);
        }
    }

    @Test
    void aStraightenedLineConvertsNothingAndKeepsItsDoubt() {
        Line learnt = HILLY.withCalibration(
                Calibration.NONE.with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(1.002, 3e-4)));
        assertThat(ConductorProfile.of(learnt).conductorKm(140))
                .isCloseTo(1.002 * ConductorProfile.of(HILLY).conductorKm(140), within(1e-9));
        assertThat(ConductorProfile.of(learnt).lengthSigma()).isCloseTo(3e-4, within(1e-6));

        for (Line line : List.of(HILLY, learnt, Lines.unmeasured(Lines.mixed()))) {
            ConductorProfile profile = ConductorProfile.of(line);
            Line straight = profile.straightened();
            ConductorProfile again = ConductorProfile.of(straight);

            assertThat(straight.lengthKm()).isCloseTo(profile.conductorKm(line.lengthKm()), within(1e-9));
            assertThat(again.conductorKm(100)).isCloseTo(100, within(1e-9));
            assertThat(again.unevennessKm(100)).isZero();
            assertThat(again.lengthSigma()).isEqualTo(profile.lengthSigma());
            assertThat(again.straightened()).isEqualTo(straight);
        }
    }

    @Test
    void bringsACandidateBackToTheRoute() {
        ConductorProfile profile = ConductorProfile.of(HILLY);
        double km = profile.conductorKm(100);
        double other = profile.conductorKm(40);
        Candidate found = Candidate.located("m", new Estimate(km, km, km), "why")
                .withAlternatives(List.of(new Estimate(other, other - 1, other + 1)))
                .withEvidence(Evidence.of(299.0, List.of(), Map.of()));

        Candidate placed = profile.onRoute(found);

        assertThat(placed.distanceKm()).isEqualTo(100);
        assertThat(placed.estimate().orElseThrow().sigmaKm()).isCloseTo(profile.unevennessKm(100), within(1e-4));
        assertThat(placed.alternatives().get(0).distanceKm()).isEqualTo(40);
        assertThat(placed.evidence().speedKmPerMs()).isCloseTo(299 * 140 / profile.conductorKm(140), within(1e-9));
        assertThat(profile.onRoute(Candidate.declined("m", "no front"))).isEqualTo(Candidate.declined("m", "no front"));
    }

    @Test
    void isTheSameFromTheSpansOfAMessage() {
        Line sent = HILLY.withTowers(
                Objects.requireNonNull(Spans.of(HILLY.towers())).towers());

        assertThat(ConductorProfile.of(sent).conductorKm(99.9))
                .isEqualTo(ConductorProfile.of(HILLY).conductorKm(99.9));
    }

    private static Line measured(double conductorKm) {
        return HILLY.withSections(List.of(new Section(140, null, Lines.TOWER, null, conductorKm)));
    }
}
