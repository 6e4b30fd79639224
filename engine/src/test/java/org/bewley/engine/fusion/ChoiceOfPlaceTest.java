package org.bewley.engine.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.engine.AcEvents;
import org.bewley.engine.methods.PlaceOdds;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;

/** Events whose echoes leave several places, with and without phasors to choose. */
class ChoiceOfPlaceTest {
    private static final Instant TIME = Instant.parse("2026-01-01T00:00:00Z");
    private static final Estimate NEAR = at(40, 0.2);
    private static final Estimate FAR = at(110, 0.2);

    @Test
    void givesTheLikelierPlaceWithAnIntervalThatCoversTheOther() {
        FaultEvent event = fuse(open(0.7, 0.28));
        assertThat(event.location().estimate()).isEqualTo(new Estimate(40, NEAR.lowKm(), FAR.highKm()));
        assertThat(event.location().alternatives()).containsExactly(FAR);
        assertThat(event.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(Warning.AMBIGUOUS_PLACE);
            assertThat(warning.message()).contains("not certain", "39.61 to 40.39 km (70%) or 109.61");
        });
        assertThat(event.candidates().get(0).used()).isTrue();
    }

    @Test
    void givesNoPlaceWhereTheEchoesMayBeChanceFits() {
        assertThat(fuse(open(0.4, 0.3)).location()).isNull();
    }

    @Test
    void phasorsChooseAnEchoAndTheResultHasItsPrecision() {
        FaultEvent event = fuse(open(0.7, 0.28), phasors(107, 2));
        assertThat(event.location().estimate()).isEqualTo(FAR);
        assertThat(event.location().alternatives()).isEmpty();
        assertThat(event.warnings()).isEmpty();
        assertThat(event.candidates()).allMatch(Candidate::used);
    }

    @Test
    void phasorsOverruleAnAnswerThatRestsOnEchoesAlone() {
        Candidate mirrored = Candidate.located("waves", NEAR, "why")
                .withAlternatives(List.of(FAR))
                .withEvidence(fronts(0.96, 0.03));
        assertThat(fuse(mirrored, phasors(107, 2)).location().estimate()).isEqualTo(FAR);
    }

    @Test
    void aDoubtfulEchoKeepsThePhasorsInterval() {
        Estimate place = fuse(open(0.4, 0.2), phasors(107, 3)).location().estimate();
        assertThat(place)
                .isEqualTo(new Estimate(110, at(107, 3).lowKm(), at(107, 3).highKm()));
    }

    @Test
    void phasorsStandAloneWhereNoEchoIsNearThem() {
        assertThat(fuse(open(0.5, 0.48), phasors(75, 1)).location().estimate()).isEqualTo(at(75, 1));
    }

    @Test
    void phasorsNeverMoveOrWidenAPlaceThatTheClocksHaveSettled() {
        Candidate settled = Candidate.located("waves", NEAR, "why")
                .withAlternatives(List.of(FAR))
                .withEvidence(fronts());
        for (Candidate phasors : List.of(phasors(40.4, 0.1), phasors(43, 2), phasors(110, 1))) {
            assertThat(fuse(settled, phasors).location().estimate()).isEqualTo(NEAR);
        }
    }

    @Test
    void aCoarseWaveYieldsToPhasors() {
        Candidate coarse = Candidate.located("waves", at(60, 4), "why").withEvidence(fronts());
        assertThat(fuse(coarse, phasors(40, 1)).location().estimate()).isEqualTo(at(40, 1));
    }

    @Test
    void phasorsAreTheBetterWitnessOfThePhases() {
        Candidate waves = Candidate.located("waves", NEAR, "why")
                .withVerdict(Verdict.LINE_FAULT, null)
                .withEvidence(fronts())
                .withPhases(FaultPhases.AG);
        assertThat(fuse(waves).faultPhases()).isEqualTo(FaultPhases.AG);
        assertThat(fuse(waves, phasors(50, 1).withPhases(FaultPhases.CAG)).faultPhases())
                .isEqualTo(FaultPhases.CAG);
    }

    private static Candidate open(double near, double far) {
        return Candidate.declined("waves", "why")
                .withAlternatives(List.of(NEAR, FAR))
                .withEvidence(fronts(near, far));
    }

    private static Evidence fronts(Double... odds) {
        Map<String, Double> figures = PlaceOdds.figures(List.of(odds));
        return Evidence.of(null, List.of(new Evidence.Front("r", TIME, 0, "first front")), figures);
    }

    private static Candidate phasors(double km, double sigmaKm) {
        return Candidate.located("phasors", at(km, sigmaKm), "why").withVerdict(Verdict.LINE_FAULT, null);
    }

    private static Estimate at(double km, double sigmaKm) {
        return Estimate.on(AcEvents.LINE, km, sigmaKm);
    }

    private static FaultEvent fuse(Candidate... candidates) {
        return Fusion.fuse(new EventSummary("id", AcEvents.LINE, TIME, List.of(), List.of()), List.of(candidates), 1);
    }
}
