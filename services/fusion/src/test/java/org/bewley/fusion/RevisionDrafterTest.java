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

class RevisionDrafterTest {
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

    private final RevisionDrafter drafter = new RevisionDrafter(List.of("a", "b"));
    private final FaultEvent first = next(state(List.of("near"), LOCATED), null);

    @Test
    void theSameAnswersMakeNoRevision() {
        FaultEvent stored = Json.read(Json.write(first), FaultEvent.class);

        assertThat(drafter.next(state(List.of("near"), LOCATED), stored, false)).isEmpty();
    }

    @Test
    void aMethodThatWasAddedLaterLeavesAFinalEventAloneUntilItIsRerun() {
        FaultEvent before = new RevisionDrafter(List.of("a"))
                .next(state(List.of("near"), LOCATED), null, true)
                .orElseThrow();
        EventState since = state(List.of("near"), LOCATED, Candidate.declined("b", "no echoes"));

        assertThat(drafter.next(since, before, false)).isEmpty();
        assertThat(drafter.next(since, before, true).orElseThrow().candidates()).hasSize(2);
    }

    @Test
    void aRerunMakesARevisionAndKeepsTheLocationMeanwhile() {
        assertThat(drafter.next(state(List.of("near"), LOCATED), first, true))
                .map(FaultEvent::revision)
                .contains(2);
        assertThat(next(state(List.of("near")), first).location()).isEqualTo(first.location());
    }

    @Test
    void anAnswerWithoutAPlaceWaitsForTheNextRevision() {
        Candidate declined = Candidate.declined("b", "no echoes");
        FaultEvent opened = next(state(List.of("near")), null);

        assertThat(drafter.next(state(List.of("near"), declined), opened, false))
                .isEmpty();
        assertThat(next(state(List.of("near"), LOCATED), opened).location()).isNotNull();
        assertThat(next(state(List.of("near"), LOCATED, declined), first).candidates())
                .map(Candidate::status)
                .containsExactly(Candidate.Status.LOCATED, Candidate.Status.DECLINED);
    }

    @Test
    void aFreshGenerationIsRevisedOnceItHasAFindingOrEveryAnswer() {
        Candidate declined = Candidate.declined("b", "no echoes");
        Candidate quiet = Candidate.classified("b", Verdict.NO_EVENT, null, "only noise");
        List<String> near = List.of("near");
        EventState stale = new EventState(state(near).event(), 1, null, null, true, false, Map.of());

        assertThat(List.of(state(near), state(near, declined))).allMatch(drafter::isTooEarlyFor);
        assertThat(List.of(
                        stale,
                        state(near, LOCATED),
                        state(near, quiet),
                        state(near, declined, Candidate.declined("a", "no front"))))
                .noneMatch(drafter::isTooEarlyFor);
    }

    @Test
    void theLocationStaysWhileAJoiningRecordIsAnalysed() {
        List<String> both = List.of("near", "far");
        Candidate unfit = Candidate.notApplicable("b", "not an electrode line");

        FaultEvent joined = next(state(both), first);
        assertThat(drafter.next(state(both, unfit), joined, false)).isEmpty();
        FaultEvent declined = next(state(both, unfit, Candidate.declined("a", "the ends disagree")), joined);

        assertThat(joined.status()).isEqualTo(FaultEvent.Status.PRELIMINARY);
        assertThat(joined.location()).isNotNull().isEqualTo(first.location());
        assertThat(joined.warnings()).map(Warning::code).contains(RevisionDrafter.REANALYSING);
        assertThat(declined.status()).isEqualTo(FaultEvent.Status.FINAL);
        assertThat(declined.location()).isNull();
    }

    @Test
    void inAnIncidentNoAnswerAlarmsBeforeTheNetworkHasAnsweredOrTimedOut() {
        RevisionDrafter withNetwork = new RevisionDrafter(List.of("a", "network"));
        EventSummary event = new EventSummary("e", LINE, Instant.EPOCH, List.of(), List.of(), true);

        assertThat(Stream.of(true, false)
                        .map(waiting -> new EventState(event, 1, null, null, waiting, false, Map.of("a", LOCATED))))
                .map(state -> withNetwork.next(state, null, true).orElseThrow().location() != null)
                .containsExactly(false, true);
    }

    @Test
    void aRecordThatLeavesTakesTheLocationWithIt() {
        assertThat(next(state(List.of("far", "other")), first).location()).isNull();
    }

    @Test
    void aMergedEventEndsByNamingItsSuccessor() {
        EventState merged = new EventState(state(List.of()).event(), 2, "successor", null, true, true, Map.of());

        FaultEvent last = next(merged, first);

        assertThat(drafter.awaitsAnswers(merged)).isFalse();
        assertThat(last.status()).isEqualTo(FaultEvent.Status.FINAL);
        assertThat(last.location()).isNull();
        assertThat(last.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("successor"));
    }

    private FaultEvent next(EventState state, FaultEvent last) {
        return drafter.next(state, last, false).orElseThrow();
    }

    static EventState state(List<String> recordIds, Candidate... answers) {
        List<FaultEvent.Source> records = recordIds.stream()
                .map(id -> new FaultEvent.Source(id, id, "Alder"))
                .toList();
        return new EventState(
                new EventSummary("e", LINE, Instant.EPOCH, records, List.of()),
                1,
                null,
                null,
                true,
                true,
                Stream.of(answers).collect(Collectors.toMap(Candidate::method, answer -> answer)));
    }
}
