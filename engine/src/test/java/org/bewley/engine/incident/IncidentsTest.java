package org.bewley.engine.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.engine.Engine;
import org.bewley.engine.SimulatedMesh;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncidentsTest {
    private static final Instant TIME = Instant.parse("2026-03-01T00:00:00Z");

    @TempDir
    Path folder;

    private Path grid;

    @BeforeEach
    void describeTheGrid() throws IOException {
        grid = SimulatedMesh.writeGrid(folder);
    }

    @Test
    void oneLineHasTheFaultAndItsNeighboursPointToIt() throws IOException {
        Path records = SimulatedMesh.fault(grid, "bc", 31, TIME, folder.resolve("records"));

        List<FaultEvent> events = SimulatedMesh.locate(grid, records, Engine.withAllMethods());

        assertThat(events).hasSize(5);
        assertThat(theFault(events).records()).map(FaultEvent.Source::station).containsExactly("B", "C");
    }

    @Test
    void aLineWhoseRecordersAreDeadGetsAnEventFromItsNeighbours() throws IOException {
        Path records = SimulatedMesh.fault(grid, "bc", 31, TIME, folder.resolve("records"));
        List<Path> alive = SimulatedMesh.recordsOf(records, "A", "D", "E").stream()
                .flatMap(source -> source.files().stream())
                .toList();

        assertThat(theFault(SimulatedMesh.locate(grid, alive, Engine.withAllMethods()))
                        .records())
                .isEmpty();
    }

    @Test
    void lockedClocksKeepApartWhatNoWaveCanJoin() {
        assertThat(groups(
                        event("1", "ab", "A", 0, true),
                        event("2", "cd", "C", 400, true),
                        event("3", "de", "E", 5_000, true)))
                .containsExactlyInAnyOrder(Set.of("1", "2"), Set.of("3"));
    }

    @Test
    void aFreeClockJoinsTheNearerOfTwoFaultsInAnyOrder() {
        List<LineEvent> events = new ArrayList<>(List.of(
                event("stroke", "ab", "A", 0, true), event("fault", "ab", "A", 15_000, true),
                event("early", "cd", "C", 3_000, false), event("late", "cd", "C", 18_000, false)));
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(events, new Random(seed));

            assertThat(groups(events.toArray(LineEvent[]::new)))
                    .containsExactlyInAnyOrder(Set.of("stroke", "early"), Set.of("fault", "late"));
        }
    }

    /** Checks that all others point to it. */
    private static FaultEvent theFault(List<FaultEvent> events) {
        FaultEvent fault = events.stream()
                .filter(event -> event.line().equals("bc"))
                .findFirst()
                .orElseThrow();
        assertThat(fault.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(fault.location().distanceKm()).isCloseTo(31, within(0.4));
        assertThat(events)
                .filteredOn(event -> !event.equals(fault))
                .isNotEmpty()
                .allSatisfy(neighbour -> {
                    assertThat(neighbour.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
                    assertThat(neighbour.causedBy()).isEqualTo(new EventLink(fault.id(), "bc"));
                });
        return fault;
    }

    private List<Set<String>> groups(LineEvent... events) {
        return new Incidents(GridFile.read(grid))
                .among(List.of(events)).stream()
                        .map(gathered ->
                                gathered.events().stream().map(LineEvent::id).collect(Collectors.toSet()))
                        .toList();
    }

    private static LineEvent event(String id, String line, String station, int us, boolean exact) {
        Instant time = TIME.plusNanos(1000L * us);
        return new LineEvent(id, line, time, List.of(new LineEvent.Onset(station, time, exact)), List.of(), false);
    }
}
