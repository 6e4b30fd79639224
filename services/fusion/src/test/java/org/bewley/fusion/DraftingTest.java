package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;

class DraftingTest {
    private static final Line LINE = new Line(
            "ab",
            null,
            LineKind.DC_BIPOLE,
            null,
            List.of(new Section(130, null, null, null)),
            List.of(new Terminal("Alder", null, List.of()), new Terminal("Birch", null, List.of())),
            List.of(),
            LineSettings.DEFAULTS);
    private static final Candidate LOCATED = Candidate.located("a", new Estimate(50, 49.9, 50.1), "echoes");

    private final Drafting drafting = new Drafting(List.of("a", "b"));
    private final FaultEvent first = next(standing(List.of("near"), LOCATED), null);

    @Test
    void theSameAnswersMakeNoRevision() {
        FaultEvent stored = Json.read(Json.write(first), FaultEvent.class);

        assertThat(drafting.next(standing(List.of("near"), LOCATED), stored, false))
                .isEmpty();
    }

    @Test
    void aRerunMakesARevisionAndKeepsTheLocationMeanwhile() {
        assertThat(drafting.next(standing(List.of("near"), LOCATED), first, true))
                .map(FaultEvent::revision)
                .contains(2);
        assertThat(next(standing(List.of("near")), first).location()).isEqualTo(first.location());
    }

    @Test
    void anAnswerWithoutAPlaceWaitsForTheNextRevision() {
        Candidate declined = Candidate.declined("b", "no echoes");
        FaultEvent opened = next(standing(List.of("near")), null);

        assertThat(drafting.next(standing(List.of("near"), declined), opened, false))
                .isEmpty();
        assertThat(next(standing(List.of("near"), LOCATED), opened).location()).isNotNull();
        assertThat(next(standing(List.of("near"), LOCATED, declined), first).candidates())
                .map(Candidate::status)
                .containsExactly(Candidate.Status.LOCATED, Candidate.Status.DECLINED);
    }

    @Test
    void aFreshGenerationIsRevisedOnceItHasAFindingOrEveryAnswer() {
        Candidate declined = Candidate.declined("b", "no echoes");
        Candidate quiet = Candidate.classified("b", Verdict.NO_EVENT, null, "only noise");
        List<String> near = List.of("near");
        Standing stale = new Standing(standing(near).event(), 1, null, null, true, false, Map.of());

        assertThat(List.of(standing(near), standing(near, declined))).allMatch(drafting::isTooEarlyFor);
        assertThat(List.of(
                        stale,
                        standing(near, LOCATED),
                        standing(near, quiet),
                        standing(near, declined, Candidate.declined("a", "no front"))))
                .noneMatch(drafting::isTooEarlyFor);
    }

    @Test
    void theLocationStaysWhileAJoiningRecordIsAnalysed() {
        List<String> both = List.of("near", "far");
        Candidate unfit = Candidate.notApplicable("b", "not an electrode line");

        FaultEvent joined = next(standing(both), first);
        assertThat(drafting.next(standing(both, unfit), joined, false)).isEmpty();
        FaultEvent declined = next(standing(both, unfit, Candidate.declined("a", "the ends disagree")), joined);

        assertThat(joined.status()).isEqualTo(FaultEvent.Status.PRELIMINARY);
        assertThat(joined.location()).isNotNull().isEqualTo(first.location());
        assertThat(joined.warnings()).map(Warning::code).contains(Drafting.REANALYSING);
        assertThat(declined.status()).isEqualTo(FaultEvent.Status.FINAL);
        assertThat(declined.location()).isNull();
    }

    @Test
    void aRecordThatLeavesTakesTheLocationWithIt() {
        assertThat(next(standing(List.of("far", "other")), first).location()).isNull();
    }

    @Test
    void aMergedEventEndsByNamingItsSuccessor() {
        Standing merged = new Standing(standing(List.of()).event(), 2, "successor", null, true, true, Map.of());

        FaultEvent last = next(merged, first);

        assertThat(drafting.awaitsAnswers(merged)).isFalse();
        assertThat(last.status()).isEqualTo(FaultEvent.Status.FINAL);
        assertThat(last.location()).isNull();
        assertThat(last.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("successor"));
    }

    private FaultEvent next(Standing standing, FaultEvent last) {
        return drafting.next(standing, last, false).orElseThrow();
    }

    static Standing standing(List<String> recordIds, Candidate... answers) {
        List<FaultEvent.Source> records = recordIds.stream()
                .map(id -> new FaultEvent.Source(id, id, "Alder"))
                .toList();
        return new Standing(
                new EventSummary("e", LINE, Instant.EPOCH, records, List.of()),
                1,
                null,
                null,
                true,
                true,
                Stream.of(answers).collect(Collectors.toMap(Candidate::method, answer -> answer)));
    }
}
