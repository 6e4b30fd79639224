package org.bewley.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.SimulatedMesh;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.network.Crossing;
import org.bewley.engine.network.Transit;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults on both sides of the line from B to C, which is described 1% too short, and whose second clock is 6 us ahead. */
class ExternalFaultsTest {
    private static final double TRUE_US = 75 / 0.2993;

    private static Line described;
    private static List<List<Recording>> events;

    @BeforeAll
    static void simulate(@TempDir Path folder) throws IOException {
        Path file = SimulatedMesh.writeGrid(folder);
        Grid grid = GridFile.read(file);
        described = grid.line("bc").orElseThrow().withSections(List.of(new Section(74.25, null, null, null, 74.25)));
        Normaliser normaliser = new Normaliser(grid);
        events = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Path records = SimulatedMesh.fault(
                    file,
                    i % 2 == 0 ? "ab" : "cd",
                    20 + 5 * i,
                    Instant.parse("2026-03-01T00:00:00Z").plusSeconds(60L * i),
                    folder.resolve("" + i));
            events.add(RecordFinder.find(List.of(records)).stream()
                    .flatMap(source -> normaliser.windows(source.open(), Hints.NONE).stream())
                    .filter(window -> window.line().id().equals("bc"))
                    .map(Normalised::recording)
                    .map(record -> record.end() == End.SECOND ? record.shifted(Duration.ofNanos(6000)) : record)
                    .toList());
        }
    }

    @Test
    void crossingsInBothDirectionsTellTheTransitTimeFromTheClocks() {
        List<Crossing> crossings = events.stream()
                .flatMap(records ->
                        Crossing.in(Engine.withAllMethods().locate("", new Observation(described, records))).stream())
                .toList();

        Transit transit = Transit.of(crossings).orElseThrow();

        assertThat(transit.crossings()).isEqualTo(4);
        assertThat(transit.offsetUs()).isCloseTo(6, within(0.7));
        assertThat(transit.transitUs()).isCloseTo(TRUE_US, within(1.0));
        assertThat(Transit.of(crossings.subList(0, 1)).orElseThrow().offsetUs()).isNull();
    }

    @Test
    void calibrationLearnsBothFromThem() {
        Line learnt = new Calibrator(Methods.all())
                .learn(
                        described,
                        events.stream()
                                .map(records -> new PastEvent(records.get(0).onset(), () -> records, null))
                                .toList())
                .line();

        assertThat(Lattice.travelUs(ConductorProfile.of(learnt).straightened())).isCloseTo(TRUE_US, within(0.5));
        assertThat(value(learnt.terminal(End.SECOND).calibration(), Calibration.DELAY_US))
                .isCloseTo(3, within(0.5));
    }

    private static double value(Calibration calibration, String name) {
        return calibration.get(name).orElseThrow().value();
    }
}
