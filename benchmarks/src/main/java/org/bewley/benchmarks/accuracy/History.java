package org.bewley.benchmarks.accuracy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Survey;
import org.bewley.engine.calibration.Calibrator;
import org.bewley.engine.calibration.FoundPlace;
import org.bewley.engine.calibration.PastEvent;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.grid.FoundTable;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;

/** A folder of past records with a {@code found.csv}, learnt from as {@code bewley calibrate} would. */
final class History {
    private History() {}

    static Grid learn(Path folder, Grid grid) {
        System.err.println("Calibrating from " + folder);
        List<FoundTable.Entry> findings = FoundTable.read(folder.resolve("found.csv"), grid);
        Map<String, List<PastEvent>> history = new Survey(grid, Engine.withAllMethods())
                .history(List.of(folder), source -> Hints.NONE, new StrictListener(event -> {}));
        Calibrator calibrator = new Calibrator(Methods.all());
        return new Grid(grid.lines().parallelStream()
                .map(line -> calibrator
                        .learn(
                                line,
                                history.getOrDefault(line.id(), List.of()).stream()
                                        .map(event -> withFinding(event, line, findings))
                                        .toList())
                        .line())
                .toList());
    }

    private static PastEvent withFinding(PastEvent event, Line line, List<FoundTable.Entry> findings) {
        return findings.stream()
                .filter(entry -> entry.line().equals(line) && ReferenceSet.sameEvent(entry.time(), event.time()))
                .findFirst()
                .map(entry -> event.foundAt(FoundPlace.on(line, entry.km())))
                .orElse(event);
    }
}
