package example;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bewley.engine.Engine;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** Prints where each fault is. Takes a grid file and a folder of records. */
public final class LocateFaults {
    private LocateFaults() {}

    public static void main(String[] args) {
        Normaliser normaliser = new Normaliser(GridFile.read(Path.of(args[0])));
        Map<Line, List<Recording>> records = new LinkedHashMap<>();
        for (RecordSource source : RecordFinder.find(List.of(Path.of(args[1])))) {
            try {
                Normalised read = normaliser.normalise(source.payload());
                records.computeIfAbsent(read.line(), line -> new ArrayList<>()).add(read.recording());
            } catch (RefusedException e) {
                System.err.println(source.name() + ": " + e.getMessage());
            }
        }

        Engine engine = Engine.withAllMethods();
        records.forEach((line, recordings) -> {
            for (FaultEvent event : engine.locate(line, recordings)) {
                Location place = event.location();
                if (place != null) {
                    System.out.printf(
                            Locale.ROOT, "%s: %.2f km from %s%n", line.id(), place.distanceKm(), place.fromStation());
                }
            }
        });
    }
}
