package org.bewley.locator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.bewley.backbone.Message;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout only ends a test that would otherwise hang. */
@Timeout(120)
class SlowMethodRunnerTest {
    private static final Candidate ANSWER = Candidate.declined("slow", "searched to the end");

    private final Generations generations = new Generations();
    private final SlowMethodRunner runner = new SlowMethodRunner("slow", generations);

    @Test
    void aLaterGenerationInterruptsTheSearchAndIsThenSearchedItself() {
        Callable<Candidate> endless = () -> {
            announce("e", 2);
            new CountDownLatch(1).await();
            return ANSWER;
        };

        assertThat(runner.run(analysis("e", 1), endless)).isEmpty();
        assertThat(runner.run(analysis("e", 2), () -> Thread.interrupted() ? null : ANSWER))
                .contains(ANSWER);
    }

    @Test
    void aSupersededAnalysisIsNotBegun() {
        CountDownLatch begun = new CountDownLatch(1);
        announce("e", 2);

        runner.run(analysis("e", 1), () -> {
            begun.countDown();
            return ANSWER;
        });
        runner.run(analysis("e", 2), () -> ANSWER);

        assertThat(begun.getCount()).isOne();
    }

    @Test
    void newsOfItsOwnGenerationOrOfAnotherEventLeavesASearchAlone() {
        assertThat(runner.run(analysis("e", 1), () -> {
                    announce("e", 1);
                    announce("other", 2);
                    return ANSWER;
                }))
                .contains(ANSWER);
    }

    private void announce(String eventId, int generation) {
        var news = new Generations.Announcement(generation, new Generations.Announcement.EventId(eventId));
        generations.note(new Message("grouped", Instant.EPOCH, eventId, Cbor.write(news), Map.of()));
    }

    private static Analysis analysis(String eventId, int generation) {
        List<Terminal> terminals =
                List.of(new Terminal("Alder", null, List.of()), new Terminal("Birch", null, List.of()));
        List<Section> sections = List.of(new Section(130, null, null, null));
        Line line =
                new Line("ab", null, LineKind.DC_BIPOLE, null, sections, terminals, List.of(), LineSettings.DEFAULTS);
        Recording record = new Recording(
                "r",
                "ALDER",
                "Alder",
                End.FIRST,
                Instant.EPOCH,
                Instant.EPOCH,
                200e3,
                ClockQuality.LOCKED,
                List.of(),
                List.of());
        return Analysis.of(eventId, generation, new Observation(line, List.of(record)));
    }
}
