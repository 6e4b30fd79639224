package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** Reads a tower table as spreadsheets save it: any common separator, titles above the header, columns in any order. */
final class TowerTable {

    /** How spreadsheets mark a height that nobody knows. */
    private static final Pattern UNKNOWN = Pattern.compile("(?i)[-\u2013\u2014?]*|#?n/?a");

    /** A survey and a line's stated length differ by this share, at most. */
    private static final double OVERRUN = 0.03;

    private final Map<Column, Integer> columns;
    private final List<CsvRow> rows;
    private final Numerals numerals;
    private final Mistakes mistakes;

    /** The decimal mark of each column of metres that shows its own. */
    private final Map<Column, Numerals> marks = new EnumMap<>(Column.class);

    /** Headings are compared without case, spaces and punctuation. */
    private enum Column {
        NAME("tower towername towerno towernumber towerid name structure pylon mast 杆塔 杆塔号 塔号 опора"),
        KM("km distancekm chainagekm routekm kilometre kilometres kilometer kilometers 距离km 里程km км"),
        METRES("m distancem chainagem metres meters 距离m 里程m"),
        LATITUDE("latitude lat latitudedeg latdeg latitudedegrees 纬度 широта"),
        LONGITUDE("longitude lon long lng longitudedeg londeg longitudedegrees 经度 долгота"),
        ELEVATION("elevationm elevm altitudem groundelevationm 高程m 海拔m отметкам"),
        SAG("sagm 弧垂m"),
        CONDUCTOR("conductorm conductorlengthm 线长m");

        private final String headings;

        Column(String headings) {
            this.headings = headings;
        }

        /** As the manual spells it. */
        String title() {
            return switch (this) {
                case ELEVATION -> "elevationM";
                case SAG -> "sagM";
                case CONDUCTOR -> "conductorM";
                default -> headings().get(0);
            };
        }

        List<String> headings() {
            return List.of(headings.split(" ", -1));
        }
    }

    private record Listed(int line, Tower tower) {}

    private TowerTable(Map<Column, Integer> columns, List<CsvRow> rows, Mistakes mistakes) {
        this.columns = columns;
        this.rows = rows;
        this.mistakes = mistakes;
        // The distances know their own decimal mark best; coordinates may have been pasted from elsewhere.
        this.numerals = Stream.of(Column.KM, Column.METRES, Column.LATITUDE)
                .flatMap(column -> markIn(column).stream())
                .findFirst()
                .orElse(Numerals.TYPED);
        for (Column column : List.of(Column.ELEVATION, Column.SAG, Column.CONDUCTOR)) {
            markIn(column).ifPresent(seen -> marks.put(column, seen));
        }
    }

    private Optional<Numerals> markIn(Column column) {
        return Optional.of(Numerals.seenIn(
                        rows.stream().map(row -> row.cell(columns.get(column))).toList()))
                .filter(seen -> seen.points() || seen.commas());
    }

    /** The towers in order of distance. */
    static List<Tower> read(String text, double lengthKm, Mistakes mistakes) {
        for (char separator : CsvRow.SEPARATORS) {
            List<CsvRow> rows = CsvRow.all(text, separator);
            for (int i = 0; i < rows.size(); i++) {
                CsvRow header = rows.get(i);
                Map<Column, Integer> columns = columns(header);
                if (columns.containsKey(Column.NAME)
                        && (columns.containsKey(Column.KM) || columns.containsKey(Column.METRES))) {
                    return new TowerTable(columns, rows.subList(i + 1, rows.size()), mistakes).towers(header, lengthKm);
                }
            }
        }
        mistakes.add(1, "has no header with a tower and a km column; begin with 'tower,km,latitude,longitude'");
        return List.of();
    }

    private List<Tower> towers(CsvRow header, double lengthKm) {
        checkHeadings(header);
        List<Listed> towers = new ArrayList<>();
        boolean complete = true;
        for (CsvRow row : rows) {
            try {
                if (!row.cells().equals(header.cells()) && !isSummary(row)) {
                    towers.add(new Listed(row.line(), tower(row, header, lengthKm)));
                }
            } catch (IllegalArgumentException e) {
                mistakes.add(row.line(), String.valueOf(e.getMessage()));
                complete = false;
            }
        }
        if (rows.isEmpty()) {
            mistakes.add(header.line(), "has no towers below its header");
        }
        towers.sort(Comparator.comparingDouble(listed -> listed.tower().km()));
        // Where a row could not be read, its neighbours only seem to share a span.
        for (int i = 1; complete && i < towers.size(); i++) {
            Listed from = towers.get(i - 1);
            SpanCheck.mistake(from.tower(), towers.get(i).tower()).ifPresent(text -> mistakes.add(from.line(), text));
        }
        return towers.stream().map(Listed::tower).toList();
    }

    /** A row of units below the header, or of totals at the end. Metres there would contradict a heading in km. */
    private boolean isSummary(CsvRow row) {
        String unit = columns.containsKey(Column.KM) ? "km" : "m";
        String distance = Spelling.plain(row.cell(columns.getOrDefault(Column.KM, columns.get(Column.METRES))));
        String name = Spelling.plain(row.cell(columns.get(Column.NAME)));
        boolean units = row.equals(rows.get(0)) && name.isEmpty() && (distance.isEmpty() || distance.equals(unit));
        return units || (row.equals(rows.get(rows.size() - 1)) && name.matches("total|sum|summe|合计|итого"));
    }

    /** Other columns are welcome, but a misspelt coordinate must not pass for one. */
    private void checkHeadings(CsvRow header) {
        List<String> missing = List.of(Column.LATITUDE, Column.LONGITUDE).stream()
                .filter(column -> !columns.containsKey(column))
                .map(column -> column.headings().get(0))
                .toList();
        if (missing.size() == 1) {
            mistakes.add(header.line(), "has no '" + missing.get(0) + "' column; give both coordinates or neither");
        }
    }

    private Tower tower(CsvRow row, CsvRow header, double lengthKm) {
        row.requireWithin(header);
        String name = row.cell(columns.get(Column.NAME));
        if (name.isEmpty() || name.contains("\n")) {
            throw new IllegalArgumentException(
                    "has no one-line tower name; add it, or remove the row if it is no tower");
        }
        mistakes.checkLegible(row.line(), name);
        double km = columns.containsKey(Column.KM)
                ? number(Column.KM, row.cell(columns.get(Column.KM)), numerals)
                : number(Column.METRES, row.cell(columns.get(Column.METRES)), numerals) / 1000;
        if (km < 0 || km > lengthKm * (1 + OVERRUN)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "tower %s at %.3f km is off the line, which is %.3f km long; measure from the first terminal",
                    quoted(name),
                    km,
                    lengthKm));
        }
        Optional<Double> latitude = degrees(row, Column.LATITUDE, "NS", 90);
        Optional<Double> longitude = degrees(row, Column.LONGITUDE, "EW", 180);
        if (latitude.isPresent() != longitude.isPresent()
                && columns.containsKey(Column.LATITUDE)
                && columns.containsKey(Column.LONGITUDE)) {
            throw new IllegalArgumentException("tower " + quoted(name) + " has one coordinate; give both or neither");
        }
        return new Tower(
                name,
                km,
                latitude.orElse(null),
                longitude.orElse(null),
                metres(row, Column.ELEVATION, -500, 7000),
                metres(row, Column.SAG, 0, 500),
                metres(row, Column.CONDUCTOR, 0, 5e6));
    }

    private @Nullable Double metres(CsvRow row, Column column, double least, double most) {
        String cell = row.cell(columns.get(column));
        if (UNKNOWN.matcher(cell).matches()) {
            return null;
        }
        double metres = number(column, cell, marks.getOrDefault(column, numerals));
        if (metres < least || metres > most) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s %s is not from %.0f to %.0f; give metres",
                    column.title(),
                    quoted(cell),
                    least,
                    most));
        }
        return metres;
    }

    /** Decimal degrees, signed or with the letter of their hemisphere. */
    private Optional<Double> degrees(CsvRow row, Column column, String hemispheres, int most) {
        String cell = row.cell(columns.get(column));
        if (cell.isEmpty()) {
            return Optional.empty();
        }
        int hemisphere = hemispheres.indexOf(Character.toUpperCase(cell.charAt(cell.length() - 1)));
        String digits = hemisphere < 0 ? cell : cell.substring(0, cell.length() - 1);
        // No coordinate reaches a thousand, so either mark is a decimal mark.
        double degrees = number(column, digits.replace('°', ' ').replace(',', '.'), Numerals.TYPED);
        if (Math.abs(degrees) > most) {
            throw new IllegalArgumentException(column.headings().get(0) + " " + quoted(cell) + " is beyond " + most
                    + " degrees; give WGS 84 degrees, and check the order of the columns");
        }
        return Optional.of(hemisphere == 1 ? -Math.abs(degrees) : degrees);
    }

    private static double number(Column column, String cell, Numerals numerals) {
        try {
            return numerals.parse(cell);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("column " + column.title() + ": " + e.getMessage(), e);
        }
    }

    private static Map<Column, Integer> columns(CsvRow header) {
        List<String> plain = header.cells().stream().map(Spelling::plain).toList();
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            column.headings().stream()
                    .filter(plain::contains)
                    .findFirst()
                    .ifPresent(heading -> columns.put(column, plain.indexOf(heading)));
        }
        return columns;
    }
}
