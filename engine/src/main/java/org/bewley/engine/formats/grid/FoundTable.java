package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** Reads the table of the places where crews found faults, or throws a {@link GridException} that lists its mistakes. */
public final class FoundTable {
    /** Distances are written to the metre, so the line's far end may be rounded up. */
    private static final double ROUNDING_KM = 0.0005;

    private final Grid grid;
    private final CsvRow header;
    private final @Nullable Integer lineColumn;
    private final @Nullable Integer timeColumn;
    private final @Nullable Integer kmColumn;
    private final @Nullable Integer towerColumn;

    /**
     * One found fault.
     *
     * @param row its line in the file
     * @param km along the route from the first terminal; a tower's own, where one was named
     */
    public record Entry(int row, Line line, Instant time, double km) {}

    private FoundTable(Grid grid, CsvRow header) {
        this.grid = grid;
        this.header = header;
        lineColumn = column("line", "lineid");
        timeColumn = column("time", "timeutc");
        kmColumn = column("distancekm", "km");
        towerColumn = column("tower", "towername");
    }

    public static List<Entry> read(Path file, Grid grid) {
        Mistakes mistakes = new Mistakes(file.toString());
        String text;
        try {
            text = GridFile.decode(Folder.content(file), mistakes);
        } catch (IOException e) {
            throw mistakes.fatal(0, "the table of found places " + GridFile.unreadable(e));
        }
        for (char separator : CsvRow.SEPARATORS) {
            List<CsvRow> rows = CsvRow.all(text, separator);
            for (int i = 0; i < rows.size(); i++) {
                FoundTable table = new FoundTable(grid, rows.get(i));
                if (table.hasColumns()) {
                    return table.entries(rows.subList(i + 1, rows.size()), mistakes);
                }
            }
        }
        throw mistakes.fatal(1, "has no header; begin with 'line,time,distanceKm' or 'line,time,tower'");
    }

    private boolean hasColumns() {
        return lineColumn != null && timeColumn != null && (kmColumn != null || towerColumn != null);
    }

    private @Nullable Integer column(String... headings) {
        List<String> plain = header.cells().stream().map(Spelling::plain).toList();
        return Stream.of(headings)
                .filter(plain::contains)
                .map(plain::indexOf)
                .findFirst()
                .orElse(null);
    }

    private List<Entry> entries(List<CsvRow> rows, Mistakes mistakes) {
        Numerals numerals =
                Numerals.seenIn(rows.stream().map(row -> row.cell(kmColumn)).toList());
        List<Entry> entries = new ArrayList<>();
        for (CsvRow row : rows) {
            try {
                if (!row.cells().equals(header.cells())) {
                    row.requireWithin(header);
                    Line line = named("line", row.cell(lineColumn), grid.lines(), Line::id, "the grid file");
                    entries.add(new Entry(row.line(), line, time(row.cell(timeColumn)), km(row, line, numerals)));
                }
            } catch (IllegalArgumentException e) {
                mistakes.add(row.line(), String.valueOf(e.getMessage()));
            }
        }
        mistakes.throwIfAny();
        return entries;
    }

    private static Instant time(String cell) {
        return Moment.parse(cell)
                .filter(Moment::hasDate)
                .orElseThrow(() -> new IllegalArgumentException(quoted(cell)
                        + " is no time; write the year first and the seconds too, as in 2026-03-01T12:00:05Z"))
                .instant();
    }

    /** Where a row has both, the distance is the finer, and must lie in a span of its tower. */
    private double km(CsvRow row, Line line, Numerals numerals) {
        Tower tower = row.cell(towerColumn).isEmpty() ? null : tower(row.cell(towerColumn), line);
        if (row.cell(kmColumn).isEmpty()) {
            if (tower == null) {
                throw new IllegalArgumentException("has no place; give a distanceKm or a tower, or remove the row");
            }
            return tower.km();
        }
        double km = numerals.parse(row.cell(kmColumn));
        if (km < 0 || km > line.lengthKm() + ROUNDING_KM) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%.3f km is off line %s, which is %.3f km long; give kilometres from its first terminal",
                    km,
                    quoted(line.id()),
                    line.lengthKm()));
        }
        if (tower != null
                && line.towers().stream()
                        .anyMatch(other -> (other.km() - km) * (other.km() - tower.km()) < 0
                                && Math.abs(other.km() - km) > ROUNDING_KM)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "tower %s stands at %.3f km, not beside %.3f km; correct one, or leave it empty",
                    quoted(tower.name()),
                    tower.km(),
                    km));
        }
        return km;
    }

    private static Tower tower(String name, Line line) {
        if (line.towers().isEmpty()) {
            throw new IllegalArgumentException("line " + quoted(line.id()) + " has no tower table to find "
                    + quoted(name) + " in; add one to the grid file, or give a distanceKm");
        }
        Tower tower = named("tower", name, line.towers(), Tower::name, "the table of line " + quoted(line.id()));
        if (line.withholds(tower)) {
            throw new IllegalArgumentException("names tower " + quoted(tower.name())
                    + ", whose place the tower table leaves in doubt; mend the table, or give the distanceKm");
        }
        return tower;
    }

    /** The exact name, or else the only one that differs in case or in the form of its letters alone. */
    private static <T> T named(String what, String typed, List<T> all, Function<T, String> name, String where) {
        List<T> exact =
                all.stream().filter(one -> name.apply(one).equals(typed)).toList();
        List<T> matches = exact.isEmpty()
                ? all.stream()
                        .filter(one -> folded(name.apply(one)).equalsIgnoreCase(folded(typed)))
                        .toList()
                : exact;
        if (matches.size() > 1) {
            throw new IllegalArgumentException(
                    where + " has " + matches.size() + " " + what + "s " + quoted(typed) + "; give a distanceKm");
        }
        if (matches.isEmpty()) {
            throw new IllegalArgumentException(where + " has no " + what + " " + quoted(typed) + "; "
                    + Spelling.nearest(typed, all.stream().map(name).toList())
                            .map(meant -> "did you mean " + quoted(meant) + "?")
                            .orElse("its first is " + quoted(name.apply(all.get(0)))));
        }
        return matches.get(0);
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }
}
