package org.bewley.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.grid.GridDraft;
import org.bewley.engine.formats.grid.GridException;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;

/** A line that is known only by its length and its records. */
record DraftedLine(Line line) {
    private static final String CURE = "draft a grid file with 'bewley grid init', correct it, and give it with --grid";

    /** A record that cannot be read ends the run, as the first terminal, and so every distance, may depend on it. */
    static DraftedLine of(List<Path> paths, Function<RecordSource, Hints> hints, double lengthKm) {
        String yaml = draft(paths, hints).yaml(null, lengthKm);
        try {
            Grid grid = GridFile.parse("the draft", yaml.getBytes(UTF_8), table -> {
                throw new NoSuchFileException(table);
            });
            return new DraftedLine(grid.lines().get(0));
        } catch (GridException e) {
            throw new Refusal(
                    "the records do not describe their line well enough ("
                            + e.mistakes().get(0).message() + "); " + CURE,
                    e);
        }
    }

    /** Path by path, as their order is that of the terminals. */
    static GridDraft draft(List<Path> paths, Function<RecordSource, Hints> hints) {
        GridDraft draft = new GridDraft();
        for (Path path : paths) {
            List<RecordSource> sources = RecordFinder.find(List.of(path));
            if (sources.isEmpty()) {
                throw new Refusal(path + " holds no record; name a .cfg, .cff, .csv or .zip file");
            }
            for (RecordSource source : sources) {
                try {
                    draft.add(source.open().read(hints.apply(source)), folder(source));
                } catch (RefusedException e) {
                    throw new Refusal(Errors.about(source.name(), String.valueOf(e.getMessage())), e);
                }
            }
        }
        return draft;
    }

    Grid grid() {
        return new Grid(List.of(line));
    }

    /** In sentences. */
    List<String> assumptions() {
        List<String> assumed = new ArrayList<>();
        assumed.add("Without a grid file, this is taken for an overhead "
                + line.kind().key() + " line of "
                + BigDecimal.valueOf(line.lengthKm()).stripTrailingZeros().toPlainString()
                + " km with no taps, from " + line.terminal(End.FIRST).station() + " to "
                + line.terminal(End.SECOND).station() + ". Its wave speed and sag are not known.");
        for (Terminal terminal : line.terminals()) {
            if (terminal.recorders().isEmpty()) {
                assumed.add(terminal.station() + " stands for the far end, which gave no record.");
            }
            terminal.recorders()
                    .forEach(recorder -> assumed.add(recorder.id() + " at " + terminal.station() + ": "
                            + recorder.channels().entrySet().stream()
                                    .map(channel -> channel.getKey() + " is "
                                            + channel.getValue().key())
                                    .collect(joining(", "))
                            + "."));
        }
        assumed.add("For a cable, or if any of this is wrong, " + CURE + ".");
        return assumed;
    }

    private static String folder(RecordSource source) {
        return String.valueOf(source.files().get(0).toAbsolutePath().normalize().getParent());
    }
}
