package org.bewley.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Survey;
import org.bewley.engine.crosscheck.StatedSpeeds;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.wavetiming.WaveTiming;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.bewley.model.grid.Tower;
import org.bewley.model.grid.TowerWarning;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley grid check}. */
@Command(
        name = "check",
        description =
                "Validates a grid file, and tells for each line which methods can run and what the others lack. With --records, also checks it against them.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class GridCheck extends Subcommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print one JSON object per line of the grid.")
    private boolean json;

    @Option(
            names = "--records",
            paramLabel = "PATH",
            description =
                    "A record, or a folder of them, to check lengths, signs, scales and stations against. May be repeated.")
    private List<Path> records = new ArrayList<>();

    @Mixin
    private HintOptions hints;

    @Parameters(paramLabel = "FILE", description = "The grid file.")
    private Path file;

    record Readiness(String method, boolean ready, @Nullable String reason) {}

    record Checked(Line line, List<Readiness> methods, List<Warning> warnings) {}

    @Override
    public Integer call() {
        Grid grid = GridFile.read(file);
        List<Line> lines = grid.lines();
        RecordFindings found = findings(grid);
        List<Method> methods = Methods.all();
        for (Line line : lines) {
            List<Readiness> readiness =
                    methods.stream().map(method -> readiness(method, line)).toList();
            out().println(
                            json
                                    ? Json.write(new Checked(line, readiness, warnings(line, found)))
                                    : report(line, readiness, found));
        }
        out().flush();
        int warnings =
                lines.stream().mapToInt(line -> warnings(line, found).size()).sum();
        err().println(Errors.printable(file.toString())
                + (warnings == 0 ? " is valid: " : " can be used, with " + counted(warnings, "warning") + ": ")
                + counted(lines.size(), "line") + ".");
        return found.anyRefused() ? Errors.REFUSED : 0;
    }

    /** The checks need the wave fronts, and no other method. */
    private RecordFindings findings(Grid grid) {
        RecordFindings found = new RecordFindings(err());
        if (!records.isEmpty()) {
            new Survey(grid, new Engine(List.of(new WaveTiming())))
                    .runEach(records, hints.eachBySourceIn(records), found);
            if (found.isEmpty()) {
                throw new Refusal(
                        "found no records in " + records + "; give COMTRADE files, CSV files, or their folder");
            }
        }
        return found;
    }

    private static List<Warning> warnings(Line line, RecordFindings found) {
        return Stream.of(
                        Stream.concat(
                                        line.towerWarnings().stream(),
                                        line.taps().stream().flatMap(tap -> tap.towerWarnings().stream()))
                                .map(warning -> new Warning(TowerWarning.CODE, warning.message()))
                                .toList(),
                        StatedSpeeds.warnings(line),
                        found.warnings(line.id()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private static Readiness readiness(Method method, Line line) {
        Optional<String> obstacle = method.whyNotOn(line);
        return new Readiness(method.id(), obstacle.isEmpty(), obstacle.orElse(null));
    }

    private String report(Line line, List<Readiness> methods, RecordFindings found) {
        StringBuilder text = new StringBuilder(Errors.printable(String.format(
                Locale.ROOT,
                "%s: %s, %.3f km from %s to %s, %s",
                line.id(),
                line.kind().key(),
                line.lengthKm(),
                terminal(line.terminal(End.FIRST)),
                terminal(line.terminal(End.SECOND)),
                counted(line.towers().size(), "tower"))));
        for (Tap tap : line.taps()) {
            text.append("\n  ")
                    .append(Errors.printable(String.format(
                            Locale.ROOT,
                            "Tap %s: %.3f km from the junction at %.3f km to %s, %s",
                            tap.id(),
                            tap.lengthKm(),
                            tap.atKm(),
                            terminal(tap.terminal()),
                            counted(tap.towers().size(), "tower"))));
        }
        int width = methods.stream()
                .mapToInt(method -> method.method().length())
                .max()
                .orElse(1);
        for (Readiness method : methods) {
            text.append("\n  ")
                    .append(method.method())
                    .append(" ".repeat(width + 2 - method.method().length()))
                    .append(method.reason() == null ? "can run" : "cannot run: " + Errors.printable(method.reason()));
        }
        if (!line.towers().isEmpty()) {
            // Nothing else shows a table that runs from the other end and gives no sign of it.
            text.append("\n  Towers from "
                    + Errors.printable(line.terminal(End.FIRST).station()) + ": "
                    + tower(line.towers().get(0)) + " to "
                    + tower(line.towers().get(line.towers().size() - 1)));
        }
        if (!records.isEmpty()) {
            text.append("\n  Checked against " + counted(found.events(line.id()), "event"));
        }
        for (Warning warning : warnings(line, found)) {
            text.append("\n  Warning " + warning.code() + ": " + Errors.printable(warning.message()));
        }
        return text.append('\n').toString();
    }

    private static String tower(Tower tower) {
        return String.format(Locale.ROOT, "%s at %.3f km", Errors.printable(tower.name()), tower.km());
    }

    private static String terminal(Terminal terminal) {
        return terminal.station() + " (" + counted(terminal.recorders().size(), "recorder") + ")";
    }

    private static String counted(int count, String noun) {
        return (count == 0 ? "no" : String.valueOf(count)) + " " + noun + (count == 1 ? "" : "s");
    }
}
