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
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.bewley.engine.Engine;
import org.bewley.engine.Survey;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Grid;

/**
 * A folder's {@code truth.csv}, with its records located as {@code bewley locate} would.
 *
 * @param records holds a folder for each case
 */
record ReferenceSet(Path folder, Path records, Grid grid, List<Trial> trials) {
    /** An event belongs to a row of a table within this time. */
    private static final Duration SAME_EVENT = Duration.ofSeconds(10);

    static ReferenceSet locate(Path folder, Grid grid) throws IOException {
        return locate(folder, folder, grid);
    }

    static ReferenceSet locate(Path folder, Path records, Grid grid) throws IOException {
        return new ReferenceSet(folder, records, new Grid(List.of()), List.of()).with(grid);
    }

    /** With another description of the lines. Only the events of those that differ are located again. */
    ReferenceSet with(Grid other) throws IOException {
        List<CSVRecord> truth;
        try (Reader reader = Files.newBufferedReader(folder.resolve("truth.csv"))) {
            truth = CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
        }
        Predicate<String> unchanged = line -> grid.line(line).equals(other.line(line));
        List<Path> cases = truth.stream()
                .filter(row -> !unchanged.test(row.get("line")))
                .map(row -> records.resolve(row.get("case")))
                .toList();
        System.err.println("Locating " + cases.size() + " events of " + folder);
        List<FaultEvent> events = new ArrayList<>();
        trials.stream()
                .map(Trial::result)
                .filter(event -> unchanged.test(event.line()))
                .forEach(events::add);
        new Survey(other, Engine.withAllMethods()).run(cases, new StrictListener(events::add));
        return new ReferenceSet(
                folder,
                records,
                other,
                truth.stream().map(row -> trial(row, other, events)).toList());
    }

    static boolean sameEvent(Instant one, Instant other) {
        return Duration.between(one, other).abs().compareTo(SAME_EVENT) < 0;
    }

    private static Trial trial(CSVRecord row, Grid grid, List<FaultEvent> events) {
        Instant time = Instant.parse(row.get("time"));
        String name = row.get("case");
        FaultEvent result = events.stream()
                .filter(event -> event.line().equals(row.get("line")) && sameEvent(event.time(), time))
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
