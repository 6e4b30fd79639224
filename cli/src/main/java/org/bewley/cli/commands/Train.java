package org.bewley.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.waveletann.Features;
import org.bewley.engine.methods.waveletann.HeldOut;
import org.bewley.engine.methods.waveletann.ModelException;
import org.bewley.engine.methods.waveletann.Training;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Trains a line's wavelet-ann model on simulated faults, and reports its held-out errors.",
        sortOptions = false,
        footer = "%nExample:%n  bewley train --grid grid.yaml --line north --rate 12800")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Train implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Option(names = "--grid", required = true, paramLabel = "FILE", description = "The lines and their recorders.")
    private Path grid;

    @Option(names = "--line", required = true, paramLabel = "ID", description = "The line to train for.")
    private String lineId;

    @Option(names = "--rate", paramLabel = "HZ", description = "The recorders' sampling rate (default: 10000).")
    private double rateHz = 10_000;

    @Option(
            names = "--features",
            paramLabel = "KIND",
            description = "Keep the model of these: tiled (default) or paper.")
    private Features features = Features.TILED;

    @Option(names = "--faults", paramLabel = "COUNT", description = "How many to simulate (default: ${DEFAULT-VALUE}).")
    private int faults = Training.DEFAULT_FAULTS;

    @Option(
            names = "--seed",
            paramLabel = "NUMBER",
            description = "Of every random choice (default: ${DEFAULT-VALUE}).")
    private long seed = Training.DEFAULT_SEED;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The model file (default: the line's 'model' in the grid file, or else the cache).")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Line line = line(GridFile.read(grid));
        String named = line.settings().model();
        Path file = out != null || named == null ? out : Path.of(named);
        try {
            training(line).run(file, progress()).forEach(report -> print(line, report));
        } catch (ModelException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
        if (out != null
                && (named == null || !Path.of(named).equals(out.toAbsolutePath().normalize()))) {
            Errors.print(spec.commandLine().getErr(), "to use it, name it as the line's 'model' in " + grid);
        }
        return CommandLine.ExitCode.OK;
    }

    private Line line(Grid lines) {
        return lines.line(lineId)
                .orElseThrow(() -> new Refusal(grid + " has no line '" + lineId + "'; use one of "
                        + lines.lines().stream().map(Line::id).collect(Collectors.joining(", "))));
    }

    private Training training(Line line) {
        try {
            return new Training(line, rateHz, features, faults, seed);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
    }

    /** A log gets whole lines instead of a bar. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    private Training.Listener progress() {
        PrintWriter err = spec.commandLine().getErr();
        return System.console() == null ? new Progress(err, System::nanoTime)::show : new ProgressBar(err)::show;
    }

    private void print(Line line, Training.Report report) {
        PrintWriter text = spec.commandLine().getOut();
        text.println(Errors.printable("Line %s, recorded at %s at %d Hz"
                .formatted(line.id(), String.join(" or ", report.stations()), Math.round(rateHz))));
        Map<Features, HeldOut> results = report.heldOut();
        text.printf("%n%-28s", "Held-out simulated faults");
        results.keySet().forEach(kind -> text.printf("%14s", name(kind)));
        text.println();
        row("Answered", results, held -> held.answered() + " of " + held.faults());
        row("Median error", results, held -> km(held.medianKm()));
        row("90th percentile", results, held -> km(held.p90Km()));
        row("Worst error", results, held -> km(held.worstKm()));
        row("Median 95% interval", results, held -> "+-" + km(held.halfWidthKm()));
        row("Within their interval", results, held -> held.covered() + " of " + held.answered());
        text.printf(
                "%nWrote the %s model to %s%n",
                name(features), Errors.printable(report.file().toString()));
    }

    private void row(String label, Map<Features, HeldOut> results, Function<HeldOut, String> cell) {
        PrintWriter text = spec.commandLine().getOut();
        text.printf("  %-26s", label);
        results.values().forEach(held -> text.printf("%14s", cell.apply(held)));
        text.println();
    }

    private static String name(Features kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static String km(double km) {
        return String.format(Locale.ROOT, "%.1f km", km);
    }
}
