package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.engine.formats.grid.TowerColumns.Column;
import org.bewley.engine.formats.grid.TowerColumns.Fact;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.grid.Tower;
import org.bewley.model.wire.StorableText;
import org.jspecify.annotations.Nullable;

/** Reads the rows below a tower table's header, and gives each tower its distance. */
final class TowerTable {

    /** How spreadsheets mark a value that nobody knows. */
    private static final Pattern UNKNOWN = Pattern.compile("(?i)[-\u2013\u2014?]*|#?n/?a|nan|null");

    private final TowerColumns columns;
    private final CsvRow header;
    private final Mistakes mistakes;
    private final Map<Fact, Lengths> lengths = new EnumMap<>(Fact.class);
    private final List<CsvRow> rows;

    TowerTable(TowerColumns columns, CsvRow header, List<CsvRow> below, Mistakes mistakes) {
        this.columns = columns;
        this.header = header;
        this.mistakes = mistakes;
        this.rows = below.stream()
                .filter(row -> !row.cells().equals(header.cells()) && !isSummary(row, below))
                .toList();
    }

    /** Empty after a mistake. */
    Optional<TowerList> towers() {
        if (rows.isEmpty()) {
            mistakes.add(header.line(), "has no towers below its header");
            return Optional.empty();
        }
        boolean headed = columns.first(Fact.LATITUDE, Fact.LONGITUDE).isPresent();
        List<Column> coordinates = headed ? latitudeAndLongitude() : yAndX();
        Optional<Column> distance = columns.distance()
                .or(() -> columns.first(Fact.CHAINAGE)
                        .filter(column -> cells(column).anyMatch(Lengths::showsUnit)));
        Optional<Column> along = distance.or(columns::span);
        if (along.isEmpty() && coordinates.isEmpty()) {
            mistakes.add(
                    header.line(),
                    "has no distances with a unit, and no coordinates in degrees; name km, m, mi or ft in the heading,"
                            + " as in 'Distance (km)', or export the coordinates as WGS 84");
            return Optional.empty();
        }
        List<Tower> towers = new ArrayList<>();
        Map<String, Integer> lines = new HashMap<>();
        for (CsvRow row : rows) {
            try {
                Tower tower = tower(row, along, coordinates);
                towers.add(tower);
                lines.putIfAbsent(tower.name(), row.line());
            } catch (IllegalArgumentException e) {
                mistakes.add(row.line(), String.valueOf(e.getMessage()));
            }
        }
        if (towers.size() < rows.size()) {
            return Optional.empty();
        }
        TowerList.Basis basis = distance.isPresent()
                ? TowerList.Basis.DISTANCES
                : along.isPresent() ? TowerList.Basis.SPANS : TowerList.Basis.COORDINATES;
        Optional<List<Tower>> placed = switch (basis) {
            case DISTANCES ->
                Optional.of(towers.stream()
                        .sorted(Comparator.comparingDouble(Tower::km))
                        .toList());
            case SPANS -> summed(towers, along.orElseThrow().fact());
            case COORDINATES -> Optional.of(Ground.alongRoute(towers));
        };
        LengthUnit unit = along.map(Column::unit).orElse(LengthUnit.KM);
        return placed.map(
                list -> new TowerList(list, basis, unit, columns.origin(), !headed && along.isPresent(), lines));
    }

    /** Turns each tower's span into its distance. The end that has no span shows which way the spans point. */
    private Optional<List<Tower>> summed(List<Tower> spans, Fact heading) {
        boolean noFirst = spans.get(0).km() == 0;
        if (heading == Fact.SPAN && noFirst == (spans.get(spans.size() - 1).km() == 0)) {
            mistakes.add(
                    header.line(),
                    "does not show whether a span leads to its tower or from it; head the column 'Span back (m)' or"
                            + " 'Span ahead (m)', with its own unit");
            return Optional.empty();
        }
        boolean back = heading == Fact.SPAN_BACK || (heading == Fact.SPAN && noFirst);
        List<Tower> towers = new ArrayList<>();
        double km = 0;
        for (Tower tower : spans) {
            towers.add(TowerList.at(tower, back ? km + tower.km() : km));
            km += tower.km();
        }
        return Optional.of(towers);
    }

    /** A row of units below the header, or of totals at the end. Metres there would contradict a heading in km. */
    private boolean isSummary(CsvRow row, List<CsvRow> below) {
        if (!row.equals(below.get(0)) && !row.equals(below.get(below.size() - 1))) {
            return false;
        }
        Optional<Column> along = columns.distance().or(columns::span);
        String unit =
                along.map(column -> Spelling.plain(row.cell(column.index()))).orElse("");
        String name = Spelling.plain(name(row));
        boolean units = row.equals(below.get(0))
                && name.isEmpty()
                && (along.isPresent() || String.join("", row.cells()).chars().noneMatch(Character::isDigit))
                && (unit.isEmpty() || LengthUnit.named(unit).equals(along.map(Column::unit)));
        return units || (row.equals(below.get(below.size() - 1)) && name.matches("total|sum|summe|合计|итого"));
    }

    /** Other columns are welcome, but a misspelt coordinate must not pass for one. */
    private List<Column> latitudeAndLongitude() {
        List<Column> found = new ArrayList<>();
        for (Fact fact : List.of(Fact.LATITUDE, Fact.LONGITUDE)) {
            columns.first(fact)
                    .ifPresentOrElse(
                            found::add,
                            () -> mistakes.add(
                                    header.line(),
                                    "has no '" + fact.title() + "' column; give both coordinates or neither"));
        }
        return found.size() == 2 ? found : List.of();
    }

    /** X and Y are often metres in a map projection, and are then passed over. Surveyors call the northing X. */
    private List<Column> yAndX() {
        List<Column> pair = Stream.of(Fact.Y, Fact.X)
                .flatMap(fact -> columns.first(fact).stream())
                .toList();
        return pair.size() < 2
                ? List.of()
                : Stream.of(pair, List.of(pair.get(1), pair.get(0)))
                        .filter(this::holdDegrees)
                        .findFirst()
                        .orElse(List.of());
    }

    private boolean holdDegrees(List<Column> coordinates) {
        try {
            return rows.stream()
                            .filter(row -> !position(row, coordinates).isEmpty())
                            .count()
                    > 0;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** In a table of spans, the tower's km is that of its span. */
    private Tower tower(CsvRow row, Optional<Column> along, List<Column> coordinates) {
        row.requireWithin(header);
        String name = name(row);
        if (name.isEmpty() || name.contains("\n")) {
            throw new IllegalArgumentException(
                    "has no one-line tower name; add it, or remove the row if it is no tower");
        }
        mistakes.checkLegible(row.line(), name);
        double km = along.map(column -> km(row, column)).orElse(0.0);
        List<Double> position = position(row, coordinates);
        if (along.isEmpty() && position.isEmpty()) {
            throw new IllegalArgumentException(
                    "tower " + quoted(name) + " has no coordinates; add them, or give every tower a distance");
        }
        return new Tower(
                StorableText.of(name),
                km,
                position.isEmpty() ? null : position.get(0),
                position.isEmpty() ? null : position.get(1),
                metres(row, Fact.ELEVATION, -500, 7000),
                metres(row, Fact.SAG, 0, 500),
                metres(row, Fact.CONDUCTOR, 0, 5e6));
    }

    private String name(CsvRow row) {
        return row.cell(columns.first(Fact.NAME).orElseThrow().index());
    }

    private double km(CsvRow row, Column column) {
        if (!columns.span().equals(Optional.of(column))) {
            return lengths(column).km(row);
        }
        boolean end = row.equals(rows.get(0)) || row.equals(rows.get(rows.size() - 1));
        double km = end && UNKNOWN.matcher(row.cell(column.index())).matches()
                ? 0
                : lengths(column).km(row);
        if (km < 0) {
            throw new IllegalArgumentException("has a negative span; give its length");
        }
        return km;
    }

    /** Latitude and longitude, or nothing. */
    private List<Double> position(CsvRow row, List<Column> coordinates) {
        List<String> cells = coordinates.stream()
                .map(column -> row.cell(column.index()))
                .filter(cell -> !UNKNOWN.matcher(cell).matches())
                .toList();
        if (cells.size() == 1) {
            throw new IllegalArgumentException(
                    "tower " + quoted(name(row)) + " has one coordinate; give both or neither");
        }
        return cells.isEmpty()
                ? List.of()
                : List.of(Degrees.LATITUDE.parse(cells.get(0)), Degrees.LONGITUDE.parse(cells.get(1)));
    }

    private @Nullable Double metres(CsvRow row, Fact fact, double least, double most) {
        Column column = columns.first(fact).orElse(null);
        if (column == null || UNKNOWN.matcher(row.cell(column.index())).matches()) {
            return null;
        }
        double metres = lengths(column).metres(row);
        if (metres < least || metres > most) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s %s is not from %.0f to %.0f m; give metres, or name the unit in the heading",
                    fact.title(),
                    quoted(row.cell(column.index())),
                    least,
                    most));
        }
        return metres;
    }

    private Lengths lengths(Column column) {
        return lengths.computeIfAbsent(column.fact(), fact -> new Lengths(column, numerals(column)));
    }

    /** A column knows its own decimal mark best, and then the distances; coordinates may be pasted from elsewhere. */
    private Numerals numerals(Column column) {
        Stream<Column> witnesses = Stream.of(
                        Optional.of(column),
                        columns.distance().or(columns::span),
                        columns.first(Fact.METRES),
                        columns.first(Fact.LATITUDE))
                .flatMap(Optional::stream);
        // Kilometres and metres keep the reading of version 1, to which a number in groups showed no mark.
        boolean grouped = column.fact() != Fact.KM && column.fact() != Fact.METRES;
        return witnesses
                .map(witness -> Numerals.seenIn(cells(witness)
                        .map(Lengths::digits)
                        .map(cell -> grouped ? Lengths.fraction(cell) : cell)
                        .toList()))
                .filter(seen -> seen.points() || seen.commas())
                .findFirst()
                .orElse(Numerals.TYPED);
    }

    private Stream<String> cells(Column column) {
        return rows.stream().map(row -> row.cell(column.index()));
    }
}
