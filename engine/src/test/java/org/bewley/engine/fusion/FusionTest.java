package org.bewley.engine.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;

class FusionTest {
    private static final Instant TIME = Instant.parse("2026-01-01T00:00:00Z");
    private static final Line LINE = withTowers(Lines.mixed());
    private static final Evidence FRONTS =
            Evidence.of(null, List.of(new Evidence.Front("r", TIME, -1, "first front")), Map.of());
    private static final Evidence CURVES =
            FRONTS.withCurves(List.of(new Evidence.Curve("r", "UP", TIME, 1e3, new float[2])));
    private static final Evidence FITTED = CURVES.withWeight(Method.FITTED_MODEL_WEIGHT);

    @Test
    void theDeclaredWeightCountsWhateverTheCurves() {
        assertThat(placeAgainstTwoOthers(FRONTS.withWeight(Method.FITTED_MODEL_WEIGHT)))
                .isEqualTo(30);
        assertThat(placeAgainstTwoOthers(CURVES.withWeight(Method.FEATURES_WEIGHT)))
                .isEqualTo(60);
    }

    @Test
    void aCandidateOfVersionOneIsAFittedModelIfItHasCurves() {
        assertThat(placeAgainstTwoOthers(CURVES)).isEqualTo(30);
        assertThat(placeAgainstTwoOthers(FRONTS)).isEqualTo(60);
    }

    @Test
    void agreementMovesTheAnswerButNeverNarrowsTheBestInterval() {
        Location at = fuse(picked("a", 50.0, 0.1), picked("b", 50.1, 0.1)).location();
        assertThat(at.distanceKm()).isEqualTo(50.05);
        assertThat(at.highKm() - at.lowKm()).isGreaterThanOrEqualTo(2 * 0.196);
    }

    @Test
    void aPreciseMethodCarriesTheWeight() {
        FaultEvent event = fuse(picked("rough", 53, 3), picked("fine", 50, 0.02));
        assertThat(event.location().distanceKm()).isEqualTo(50);
        assertThat(event.candidates()).allMatch(Candidate::used);
        assertThat(event.candidates().get(0).fusionReason()).contains("agrees with fine", "under 1%");
    }

    @Test
    void reportsADisagreementAndNeverAveragesAcrossIt() {
        FaultEvent event = fuse(picked("a", 20, 0.2), picked("b", 60, 0.1), picked("vague", 40, 30));
        assertThat(event.location().distanceKm()).isEqualTo(60);
        assertThat(event.location().alternatives())
                .extracting(Estimate::distanceKm)
                .containsExactly(20.0);
        assertThat(event.warnings()).extracting(Warning::code).containsExactly("METHODS_DISAGREE");
        assertThat(event.candidates().get(0).used()).isFalse();
    }

    @Test
    void aFittedModelOutweighsMethodsThatShareTheirFrontsAndNamesTheirMirror() {
        FaultEvent event = fuse(picked("a", 170, 0.1), picked("b", 170, 0.1), picked("c", 170, 0.1), fitted(30));
        assertThat(event.location().distanceKm()).isEqualTo(30);
        assertThat(event.candidates().get(0).fusionReason()).contains("mirror image");
        assertThat(event.warnings()).extracting(Warning::code).contains("CABLE_POSSIBLE");
        assertThat(event.candidates().get(3).evidence().curves()).isEmpty();
    }

    @Test
    void noMethodOutweighsAFittedModelByClaimingMorePrecision() {
        Candidate doubtful = picked("fit", 50, 1).withEvidence(FITTED);
        assertThat(fuse(picked("a", 52, 0.05), doubtful).location().distanceKm())
                .isCloseTo(50.12, within(0.01));
    }

    @Test
    void aVagueMethodThatAgreesWithBothSidesDoesNotBackAnOutlier() {
        FaultEvent event = fuse(fitted(30), picked("vague", 30.5, 2), picked("outlier", 31, 0.1));
        assertThat(event.location().alternatives()).isEmpty();
    }

    @Test
    void keepsAMirrorAsAnAlternativeUntilAnotherMethodRulesItOut() {
        Candidate unsure = picked("a", 30, 0.1).withAlternatives(List.of(Estimate.on(LINE, 170, 0.1)));
        assertThat(fuse(unsure).location().alternatives())
                .extracting(Estimate::distanceKm)
                .containsExactly(170.0);
        assertThat(fuse(unsure, fitted(30)).location().alternatives()).isEmpty();
    }

    @Test
    void anExternalFaultHasNoLocation() {
        FaultEvent event =
                fuse(picked("a", 1, 0.1), Candidate.classified("zone", Verdict.EXTERNAL_FAULT, "West", "why"));
        assertThat(event.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(event.beyondStation()).isEqualTo("West");
        assertThat(event.location()).isNull();
        assertThat(event.candidates()).extracting(Candidate::used).containsExactly(false, true);
    }

    @Test
    void anEvenSplitOfVerdictsIsUndetermined() {
        FaultEvent event = fuse(
                Candidate.classified("a", Verdict.LINE_FAULT, null, "why"),
                Candidate.classified("b", Verdict.EXTERNAL_FAULT, "East", "why"));
        assertThat(event.verdict()).isEqualTo(Verdict.UNDETERMINED);
        assertThat(event.warnings()).hasSize(2);
    }

    @Test
    void anyFindingOverrulesAMethodThatSawNothing() {
        Candidate blind = Candidate.classified("a", Verdict.NO_EVENT, null, "why");
        assertThat(fuse(blind).verdict()).isEqualTo(Verdict.NO_EVENT);
        assertThat(fuse(blind, picked("b", 10, 0.1)).verdict()).isEqualTo(Verdict.UNDETERMINED);
        FaultEvent event = fuse(blind, fitted(10));
        assertThat(event.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(event.faultType()).isEqualTo(FaultType.POLE_TO_POLE);
        assertThat(event.faultOhms()).isEqualTo(12.0);
    }

    @Test
    void dropsAClockWarningThatAMorePreciseMethodRefutes() {
        Candidate warner = picked("a", 30, 0.1)
                .withEvidence(FRONTS.withClockOffsetUs(6.0))
                .withWarnings(List.of(Warning.clockOffset(LINE, 6)));
        assertThat(fuse(warner).warnings())
                .extracting(Warning::message)
                .singleElement()
                .asString()
                .startsWith("East's clock is 6.0 us ahead of West's");
        assertThat(fuse(warner, fitted(30).withEvidence(FITTED.withClockOffsetUs(0.1)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void namesTheTowersOverheadAndNoneInACable() {
        Location overhead = fuse(picked("a", 10.1, 0.3)).location();
        assertThat(overhead.tower().name()).isEqualTo("T20");
        assertThat(List.of(
                        overhead.patrol().from().name(), overhead.patrol().to().name()))
                .containsExactly("T19", "T22");
        Location cable = fuse(picked("a", 91, 0.1)).location();
        assertThat(cable.section()).isEqualTo("cable");
        assertThat(cable.tower()).isNull();
    }

    @Test
    void warnsWhenTheIntervalReachesIntoACable() {
        assertThat(fuse(picked("a", 89.9, 0.1)).warnings())
                .extracting(Warning::code)
                .containsExactly("CABLE_POSSIBLE");
        assertThat(fuse(picked("a", 89, 0.1)).warnings()).isEmpty();
    }

    @Test
    void isPreliminaryWhileAMethodIsPending() {
        assertThat(fuse(fitted(10), Candidate.unanswered("b", Candidate.Status.PENDING, "why"))
                        .status())
                .isEqualTo(FaultEvent.Status.PRELIMINARY);
        assertThat(fuse(fitted(10), Candidate.unanswered("b", Candidate.Status.TIMED_OUT, "why"))
                        .status())
                .isEqualTo(FaultEvent.Status.FINAL);
    }

    /** The evidence travels as JSON, as it does between the services. */
    private static double placeAgainstTwoOthers(Evidence evidence) {
        Candidate sent = Json.read(Json.write(picked("c", 30, 0.1).withEvidence(evidence)), Candidate.class);
        return fuse(picked("a", 60, 0.1), picked("b", 60, 0.1), sent).location().distanceKm();
    }

    private static FaultEvent fuse(Candidate... candidates) {
        return Fusion.fuse(new EventSummary("id", LINE, TIME, List.of(), List.of()), List.of(candidates), 1);
    }

    private static Candidate picked(String method, double km, double sigmaKm) {
        return Candidate.located(method, Estimate.on(LINE, km, sigmaKm), "why").withEvidence(FRONTS);
    }

    private static Candidate fitted(double km) {
        return picked("fit", km, 0.01)
                .withEvidence(FITTED)
                .withVerdict(Verdict.LINE_FAULT, null)
                .withFault(FaultType.POLE_TO_POLE, 12.0);
    }

    private static Line withTowers(Line line) {
        List<Tower> towers = IntStream.rangeClosed(0, 180)
                .mapToObj(i -> new Tower("T" + i, i / 2.0, null, null))
                .toList();
        return new Line(
                line.id(),
                null,
                line.kind(),
                line.poleKv(),
                line.sections(),
                line.terminals(),
                towers,
                line.settings());
    }
}
