package org.bewley.engine.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.FaultType;
import org.bewley.model.recording.Observation;

/** A line fault from the independent solver, with its truth. */
public record SharedCase(String name, Incident.Fault fault, Observation event) {
    /** The cases whose names match a pattern. */
    public static List<SharedCase> named(String pattern) throws IOException {
        Normaliser normaliser = new Normaliser(GridFile.read(Shared.path("cases/grid.yaml")));
        return Files.readAllLines(Shared.path("cases/truth.csv")).stream()
                .map(row -> row.split(","))
                .filter(row -> row[0].matches(pattern))
                .map(row -> of(row, normaliser))
                .toList();
    }

    private static SharedCase of(String[] row, Normaliser normaliser) {
        List<Normalised> records = RecordFinder.find(List.of(Shared.path("cases/" + row[0]))).stream()
                .map(source -> normaliser.normalise(source.payload()))
                .toList();
        return new SharedCase(
                row[0],
                new Incident.Fault(Double.parseDouble(row[4]), FaultType.valueOf(row[5]), Double.parseDouble(row[6])),
                new Observation(
                        records.get(0).line(),
                        records.stream().map(Normalised::recording).toList()));
    }
}
