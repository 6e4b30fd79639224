package org.bewley.cli.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.lightning.Stroke;
import org.bewley.engine.lightning.StrokeFile;
import org.bewley.engine.lightning.StrokeMapping;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Observation;
import picocli.CommandLine.Option;

/** The options of {@code locate} that name lightning strokes, and the strokes once they are read. */
final class LightningOptions {
    @Option(names = "--lightning", paramLabel = "FILE", description = "Strokes in UALF or CSV, to match to the events.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--lightning-setting",
            paramLabel = "NAME=VALUE",
            description =
                    "For CSV strokes: the heading of date, time, latitude, longitude or current; currentUnit; timeZone.")
    private Map<String, String> settings = new HashMap<>();

    private final NavigableMap<Instant, List<Stroke>> byTime = new TreeMap<>();

    /** Tells of each file or row that is left out: its name, and why. */
    void read(BiConsumer<String, String> refused) {
        for (Path file : files) {
            try (InputStream text = Files.newInputStream(file)) {
                StrokeFile.Report report = StrokeFile.read(
                        text,
                        new StrokeMapping(settings),
                        stroke -> byTime.computeIfAbsent(stroke.time(), time -> new ArrayList<>(1))
                                .add(stroke));
                report.firstBadRows().forEach(row -> refused.accept(file + ", line " + row.line(), row.reason()));
                if (report.badRows() > report.firstBadRows().size()) {
                    refused.accept(file.toString(), report.badRows() + " rows in all were left out");
                }
            } catch (IOException e) {
                refused.accept(file.toString(), "cannot be read; check its name and permissions");
            } catch (RefusedException e) {
                refused.accept(file.toString(), e.getMessage());
            }
        }
    }

    List<StrokeSearch.Match> matching(FaultEvent event, Observation seen) {
        return byTime.isEmpty()
                ? List.of()
                : StrokeSearch.find(
                        event,
                        seen.line(),
                        seen.records(),
                        (from, to) -> byTime.subMap(from, true, to, true).values().stream()
                                .flatMap(List::stream)
                                .distinct()
                                .toList());
    }
}
