package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.cli.Audit.eventually;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.bewley.embedded.Database;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Shared;
import org.bewley.engine.SimulatedMesh;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records of a network reach two replicas of every service through Kafka, in any order. */
class IncidentsIT {
    private static final List<String> METHODS = List.of("wave-timing", "network");

    @TempDir
    Path folder;

    private final String prefix = UUID.randomUUID() + ".";
    private final Database database = TestServers.shared().newDatabase();

    @Test
    void aLineThatItsNeighboursBlameKeepsItsEventWhenItsOwnRecordsCome() throws Exception {
        Path grid = SimulatedMesh.writeGrid(folder);
        Path records =
                SimulatedMesh.fault(grid, "bc", 31, Instant.parse("2026-03-01T00:00:00Z"), folder.resolve("one"));
        try (InProcessFleet fleet = fleet(grid, METHODS)) {
            fleet.publish(SimulatedMesh.recordsOf(records, "A", "D", "E"));
            eventually(() -> assertThat(faults(fleet.events())).singleElement().satisfies(fault -> {
                assertThat(fault.line()).isEqualTo("bc");
                assertThat(fault.records()).isEmpty();
                assertThat(fault.location().distanceKm()).isCloseTo(31, within(0.5));
            }));
            String id = faults(fleet.events()).get(0).id();

            fleet.publish(SimulatedMesh.recordsOf(records, "C", "B"));

            awaitTheEventsOfLocate(fleet, grid, records, METHODS);
            assertThat(faults(fleet.events())).map(FaultEvent::id).containsExactly(id);
        }
    }

    @Test
    void shuffledRecordsGiveTheEventsOfLocateWhileAReplicaEnds() throws Exception {
        Path grid = SimulatedMesh.writeGrid(folder);
        Path records = folder.resolve("many");
        List<String> lines = List.of("ab", "bc", "cd", "de", "ea", "bc");
        for (int i = 0; i < lines.size(); i++) {
            // As close together as restarts, so that each record has several events to choose from.
            SimulatedMesh.fault(
                    grid,
                    lines.get(i),
                    12 + 7 * i,
                    Instant.parse("2026-03-01T00:00:00Z").plusMillis(400L * i),
                    records.resolve("" + i));
        }

        assertThat(faults(shuffled(grid, records, METHODS)))
                .map(FaultEvent::line)
                .containsExactlyInAnyOrderElementsOf(lines);
    }

    @Test
    void theReferenceNetworksGiveTheEventsOfLocate() throws Exception {
        List<String> all = Methods.all().stream().map(Method::id).toList();

        assertThat(faults(shuffled(Shared.path("network/grid.yaml"), Shared.path("network/events"), all)))
                .hasSizeGreaterThan(120);
    }

    private List<FaultEvent> shuffled(Path grid, Path records, List<String> methods) throws Exception {
        List<RecordSource> sources = new ArrayList<>(RecordFinder.find(List.of(records)));
        Collections.shuffle(sources, new Random(1));
        try (InProcessFleet lasting = fleet(grid, methods)) {
            try (InProcessFleet ending = fleet(grid, methods)) {
                ending.publish(sources.subList(0, sources.size() / 2));
                eventually(() -> assertThat(ending.events()).isNotEmpty());
            }
            lasting.publish(sources.subList(sources.size() / 2, sources.size()));
            awaitTheEventsOfLocate(lasting, grid, records, methods);
            return lasting.events();
        }
    }

    private static void awaitTheEventsOfLocate(InProcessFleet fleet, Path grid, Path records, List<String> methods) {
        Engine engine = new Engine(
                methods.stream().map(id -> Methods.byId(id).orElseThrow()).toList());
        List<FaultEvent> located = SimulatedMesh.locate(grid, records, engine);
        eventually(() -> Audit.assertSameEvents(fleet.events(), located));
    }

    private InProcessFleet fleet(Path grid, List<String> methods) throws InterruptedException {
        return new InProcessFleet(
                database,
                prefix,
                Map.of(
                        "bewley.grid",
                        grid.toString(),
                        "bewley.methods",
                        String.join(",", methods),
                        "bewley.kafka.partitions",
                        2));
    }

    private static List<FaultEvent> faults(List<FaultEvent> events) {
        return events.stream()
                .filter(event -> event.verdict() == Verdict.LINE_FAULT)
                .toList();
    }
}
