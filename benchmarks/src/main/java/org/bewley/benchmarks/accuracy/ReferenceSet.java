package org.bewley.benchmarks.accuracy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.bewley.engine.Engine;
import org.bewley.engine.Survey;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Grid;

/** A folder of records with a {@code grid.yaml} and a {@code truth.csv}, located as {@code bewley locate} would. */
final class ReferenceSet {
    /** An event belongs to a row of the truth within this time. */
    private static final Duration SAME_EVENT = Duration.ofSeconds(10);

    private ReferenceSet() {}

    static List<Trial> locate(Path folder) throws IOException {
        Grid grid = GridFile.read(folder.resolve("grid.yaml"));
        List<FaultEvent> events = new ArrayList<>();
        new Survey(grid, Engine.withAllMethods()).run(List.of(folder), new Survey.Listener() {
            @Override
            public void located(FaultEvent event) {
                events.add(event);
            }

            @Override
            public void refused(String record, String reason) {
                throw new IllegalStateException(record + " was refused: " + reason);
            }
        });
        try (Reader truth = Files.newBufferedReader(folder.resolve("truth.csv"))) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(truth).stream()
                    .map(row -> trial(row, grid, events))
                    .toList();
        }
    }

    private static Trial trial(CSVRecord row, Grid grid, List<FaultEvent> events) {
        Instant time = Instant.parse(row.get("time"));
        String name = row.get("case");
        FaultEvent result = events.stream()
                .filter(event -> event.line().equals(row.get("line"))
                        && Duration.between(event.time(), time).abs().compareTo(SAME_EVENT) < 0)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no event was found for " + name));
        return new Trial(
                name.substring(0, name.indexOf('/')),
                name,
                grid.line(result.line()).orElseThrow().lengthKm(),
                cell(row, "verdict").map(Verdict::valueOf).orElse(Verdict.UNDETERMINED),
                cell(row, "distanceKm").map(Double::valueOf).orElse(Double.NaN),
                cell(row, "faultType").map(FaultType::valueOf).orElse(null),
                cell(row, "faultOhms").map(Double::valueOf).orElse(Double.NaN),
                result);
    }

    private static Optional<String> cell(CSVRecord row, String column) {
        return row.isMapped(column) && !row.get(column).isEmpty() ? Optional.of(row.get(column)) : Optional.empty();
    }
}
