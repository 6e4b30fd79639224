package org.bewley.engine.methods.wavetiming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

/** The real events of the reference data. */
class FieldEventsTest {
    @Test
    void anyTwoRecordersOfOppositeEndsAreRightAndOneAloneIsRightOrDeclines() throws IOException {
        Path field = Shared.path("field");
        Normaliser normaliser = new Normaliser(GridFile.read(field.resolve("grid.yaml")));
        List<String> rows = Files.readAllLines(field.resolve("truth.csv"));
        assertThat(rows.get(0)).isEqualTo("case,line,time,verdict,distanceKm,toleranceKm");
        for (String row : rows.subList(1, rows.size())) {
            List<String> cells = List.of(row.split(",", -1));
            List<Normalised> read = RecordFinder.find(List.of(field.resolve(cells.get(0)))).stream()
                    .map(source -> normaliser.normalise(source.payload()))
                    .toList();
            Observation event = new Observation(
                    read.get(0).line(), read.stream().map(Normalised::recording).toList());
            Reference reference =
                    new Reference(event, Double.parseDouble(cells.get(4)), Double.parseDouble(cells.get(5)));
            reference.check(event.records(), true);
            for (Recording record : event.records()) {
                reference.check(List.of(record), false);
            }
            for (Recording first : event.at(End.FIRST)) {
                event.at(End.SECOND).forEach(second -> reference.check(List.of(first, second), true));
            }
        }
    }

    private record Reference(Observation event, double km, double toleranceKm) {
        void check(List<Recording> records, boolean mustAnswer) {
            Candidate candidate = new WaveTiming().answer(new Observation(event.line(), records));
            if (mustAnswer || candidate.status() != Candidate.Status.DECLINED) {
                assertThat(candidate.distanceKm())
                        .as("%s: %s", records.stream().map(Recording::recorder).toList(), candidate.reason())
                        .isCloseTo(km, within(toleranceKm));
            }
        }
    }
}
