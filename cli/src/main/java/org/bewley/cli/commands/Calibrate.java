package org.bewley.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bewley.cli.report.CalibrationReport;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Survey;
import org.bewley.engine.calibration.CalibrationResult;
import org.bewley.engine.calibration.Calibrator;
import org.bewley.engine.calibration.PastEvent;
import org.bewley.engine.formats.WholeFile;
import org.bewley.engine.formats.grid.FoundTable;
import org.bewley.engine.formats.grid.GridEditor;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley calibrate}. */
@Command(
        name = "calibrate",
        description = "Learns each line's calibration from past records, and writes a grid file that holds it.",
        sortOptions = false,
        footer = "%nExample:%n  bewley calibrate --grid grid.yaml --found found.csv --output learnt.yaml history")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Calibrate extends Subcommand implements Callable<Integer> {
    @Option(names = "--grid", required = true, paramLabel = "FILE", description = "The lines and their recorders.")
    private Path grid;

    @Option(
            names = "--found",
            paramLabel = "CSV",
            description = "Where crews found faults: columns line, time, and distanceKm or tower.")
    private @Nullable Path found;

    @Option(
            names = {"--output", "-o"},
            required = true,
            paramLabel = "FILE",
            description = "The grid file to write. It may be the one that is read.")
    private Path output;

    @Mixin
    private HintOptions hints;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Past records, or folders to search for them.")
    private List<Path> paths;

    private int refused;

    @Override
    public Integer call() throws IOException {
        GridSource source = GridSource.read(grid);
        List<FoundTable.Entry> findings = found == null ? List.of() : FoundTable.read(found, source.grid());
        checkOutput();
        Progress progress = new Progress(err(), System::nanoTime);
        Map<String, List<PastEvent>> history = history(source.grid(), progress);
        Calibrator calibrator = new Calibrator(Methods.all());
        List<Line> lines = new ArrayList<>();
        for (Line line : source.grid().lines()) {
            List<PastEvent> events = FoundEvents.match(
                    history.getOrDefault(line.id(), List.of()),
                    findings.stream().filter(entry -> entry.line().equals(line)).toList(),
                    (row, reason) -> refuse(found + ", line " + row + ": " + reason));
            CalibrationResult result = calibrator.learn(line, events);
            out().println(CalibrationReport.of(result));
            out().flush();
            lines.add(result.line());
        }
        write(source, new Grid(lines));
        return refused > 0 ? Errors.REFUSED : 0;
    }

    /** Before the work, which may take minutes. */
    private void checkOutput() throws IOException {
        Path folder = output.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new Refusal(folder + " is no folder that this user may write to; make it, or give another --output");
        }
        if (Files.isDirectory(output) || (Files.exists(output) && !Files.isRegularFile(output))) {
            throw new Refusal(output + " is not a file; give --output a file's name, such as learnt.yaml");
        }
        if (Files.exists(output) && Files.size(output) > 0 && !GridFile.looksLikeOne(output)) {
            throw new Refusal(output + " is not a grid file and was left as it is; give another --output");
        }
    }

    private Map<String, List<PastEvent>> history(Grid lines, Progress progress) {
        Map<String, List<PastEvent>> history = new Survey(lines, Engine.withAllMethods())
                .history(paths, hints.bySourceIn(paths), new Survey.Listener() {
                    @Override
                    public void located(FaultEvent event) {}

                    @Override
                    public void refused(String record, String reason) {
                        refuse(reason.startsWith(record) ? reason : record + ": " + reason);
                    }

                    @Override
                    public void progressed(Survey.Stage stage, int done, int total) {
                        progress.show("Reading records", done, total);
                    }
                });
        if (history.isEmpty()) {
            throw new Refusal(
                    "found no records to learn from, so nothing was written; give record files, or their folder");
        }
        return history;
    }

    private void write(GridSource source, Grid calibrated) throws IOException {
        GridEditor.Edited edited = GridEditor.edit(source, calibrated, grid, output);
        if (!edited.keptLayout()) {
            if (Files.exists(output) && Files.isSameFile(grid, output)) {
                throw new Refusal(grid + " shares a line, a terminal or a calibration through an alias, and would lose"
                        + " its comments; it was left as it is, so give another --output");
            }
            Errors.print(err(), "the aliases of " + grid + " had to be written out, so its comments are not copied");
        }
        WholeFile.write(output, edited.yaml());
        out().println("Wrote " + Errors.printable(output.toString()) + ".");
    }

    private void refuse(String message) {
        refused++;
        Errors.print(err(), message);
    }
}
