package org.bewley.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.NetworkScenario;
import org.bewley.engine.simulation.Phases;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.SimulatedFiles;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;

/** A ring of five AC lines, with one recorder at each station for both its lines. */
public final class SimulatedMesh {
    /** As items of a grid file's lines. */
    public static final String LINES =
            line("A", "B", 60) + line("B", "C", 75) + line("C", "D", 66) + line("D", "E", 130) + line("E", "A", 140);

    private SimulatedMesh() {}

    public static Path writeGrid(Path folder) throws IOException {
        return Files.writeString(folder.resolve("mesh.yaml"), "lines:\n" + LINES);
    }

    /** Writes every station's record of a fault from phase A to ground, and returns their folder. */
    public static Path fault(Path gridFile, String line, double km, Instant time, Path folder) throws IOException {
        Grid grid = GridFile.read(gridFile);
        Scenario event = Scenario.of(
                        grid.line(line).orElseThrow(),
                        new Incident.PhaseFault(km, Phases.AG, 8, 80),
                        Instrument.of(1e6, 1.5))
                .at(time)
                .withSeed(time.toEpochMilli());
        SimulatedFiles.write(NetworkScenario.alone(event, null).within(grid), "", folder);
        return folder;
    }

    /** In the order of the stations. */
    public static List<RecordSource> recordsOf(Path folder, String... stations) {
        return Stream.of(stations)
                .flatMap(station -> RecordFinder.find(List.of(folder)).stream()
                        .filter(source -> source.fileName().endsWith("-" + station.toLowerCase(Locale.ROOT) + ".cfg")))
                .toList();
    }

    public static List<FaultEvent> locate(Path grid, Path records, Engine engine) {
        return locate(grid, List.of(records), engine);
    }

    public static List<FaultEvent> locate(Path grid, List<Path> records, Engine engine) {
        List<FaultEvent> events = new ArrayList<>();
        new Survey(GridFile.read(grid), engine).run(records, new Survey.Listener() {
            @Override
            public void located(FaultEvent event) {
                events.add(event);
            }

            @Override
            public void refused(String record, String reason) {
                throw new AssertionError(record + ": " + reason);
            }
        });
        return events;
    }

    private static String line(String from, String to, int km) {
        String id = (from + to).toLowerCase(Locale.ROOT);
        return "  - {id: %s, kind: ac, sections: [{lengthKm: %d}], terminals: [%s, %s]}\n"
                .formatted(id, km, terminal(from, id), terminal(to, id));
    }

    private static String terminal(String station, String line) {
        return "{station: %1$s, recorders: [{id: %1$s, channels: {%2$s-IA: phase-a-current, %2$s-IB: phase-b-current, %2$s-IC: phase-c-current}}]}"
                .formatted(station, line);
    }
}
