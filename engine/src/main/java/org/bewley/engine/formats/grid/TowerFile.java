package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.joining;
import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.grid.TowerColumns.Fact;

/** Finds the tower table in a file, whose format is told by its content: text, xlsx, KML, KMZ or GeoJSON. */
final class TowerFile {
    private static final Pattern KML = Pattern.compile("<(\\w{1,20}:)?kml[\\s>]");

    private final List<String> stations;
    private final Mistakes mistakes;

    private TowerFile(List<String> stations, Mistakes mistakes) {
        this.stations = stations;
        this.mistakes = mistakes;
    }

    /** Empty after a mistake. Of several worksheets with towers, the one that is named as the line counts. */
    static Optional<TowerTable> read(byte[] bytes, String lineId, List<String> stations, Mistakes mistakes) {
        TowerFile file = new TowerFile(stations, mistakes);
        Optional<TowerTable> table = bytes.length <= GridFile.MAX_BYTES && Archive.isOne(bytes)
                ? file.inArchive(Archive.xmlFiles(bytes, mistakes), lineId)
                : file.inText(bytes);
        if (table.isEmpty()) {
            mistakes.add(
                    1,
                    "has no header with a tower column and a distance, span or coordinates; begin with"
                            + " 'tower,km,latitude,longitude', name the unit as in 'Span (m)', and name each point of a map");
        }
        return table;
    }

    private Optional<TowerTable> inText(byte[] bytes) {
        if (bytes.length > 2 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF && bytes[2] == 0x11) {
            throw mistakes.fatal(0, "is an xls workbook, or has a password; save it as xlsx or CSV without one");
        }
        String text = GridFile.decode(bytes, mistakes);
        if (text.stripLeading().startsWith("<") && KML.matcher(text).find()) {
            return in(List.of(MapPoints.ofKml(bytes, mistakes)));
        }
        if (text.stripLeading().startsWith("{") && text.contains("\"features\"")) {
            return in(List.of(MapPoints.ofGeoJson(text, mistakes)));
        }
        List<Sheet> readings = new ArrayList<>();
        for (char separator : CsvRow.SEPARATORS) {
            Sheet sheet = new Sheet("", CsvRow.all(text, separator));
            Optional<TowerTable> table = below(sheet, TowerFile::isMetric);
            if (table.isPresent()) {
                return table;
            }
            readings.add(sheet);
        }
        return in(readings);
    }

    private Optional<TowerTable> inArchive(Map<String, byte[]> files, String lineId) {
        if (!files.containsKey(Workbook.INDEX)) {
            byte[] kml = files.entrySet().stream()
                    .filter(file -> file.getKey().toLowerCase(Locale.ROOT).endsWith(".kml"))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElseThrow(() -> mistakes.fatal(0, "is an archive, but not xlsx or KMZ; save it as xlsx or CSV"));
            return in(List.of(MapPoints.ofKml(kml, mistakes)));
        }
        List<Sheet> tables = Workbook.sheets(files, mistakes).stream()
                .filter(sheet -> in(List.of(sheet)).isPresent())
                .toList();
        List<Sheet> own = tables.stream()
                .filter(sheet -> tables.size() == 1 || sheet.name().strip().equalsIgnoreCase(lineId))
                .toList();
        if (own.isEmpty() && !tables.isEmpty()) {
            String names =
                    tables.stream().limit(5).map(sheet -> quoted(sheet.name())).collect(joining(", "));
            throw mistakes.fatal(
                    0, "has towers on several sheets (" + names + "); name this line's sheet " + quoted(lineId));
        }
        return in(own);
    }

    /** A header with kilometres or metres outranks any row above it that could pass for another kind of header. */
    private Optional<TowerTable> in(List<Sheet> sheets) {
        for (Predicate<TowerColumns> header :
                List.<Predicate<TowerColumns>>of(TowerFile::isMetric, TowerColumns::namesAndPlacesTowers)) {
            for (Sheet sheet : sheets) {
                Optional<TowerTable> table = below(withUnits(sheet), header).or(() -> below(sheet, header));
                if (table.isPresent()) {
                    return table;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<TowerTable> below(Sheet sheet, Predicate<TowerColumns> header) {
        List<CsvRow> rows = sheet.rows();
        for (int i = 0; i < rows.size(); i++) {
            TowerColumns columns = new TowerColumns(rows.get(i).cells(), stations);
            if (header.test(columns)) {
                return Optional.of(new TowerTable(columns, rows.get(i), rows.subList(i + 1, rows.size()), mistakes));
            }
        }
        return Optional.empty();
    }

    /** The sheet with its first row of units joined to the headings above. */
    private static Sheet withUnits(Sheet sheet) {
        List<CsvRow> rows = new ArrayList<>(sheet.rows());
        for (int i = 1; i < rows.size(); i++) {
            CsvRow names = rows.get(i - 1);
            CsvRow units = rows.get(i);
            if (units.cells().stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit))
                    && units.cells().stream()
                            .anyMatch(cell -> LengthUnit.named(cell).isPresent())
                    && new TowerColumns(names.cells(), List.of())
                            .first(Fact.NAME)
                            .isPresent()) {
                List<String> joined = IntStream.range(0, names.cells().size())
                        .mapToObj(column -> names.cell(column)
                                + (LengthUnit.named(units.cell(column)).isPresent() ? " " + units.cell(column) : ""))
                        .toList();
                rows.set(i - 1, new CsvRow(names.line(), joined));
                rows.remove(i);
                break;
            }
        }
        return new Sheet(sheet.name(), rows);
    }

    private static boolean isMetric(TowerColumns columns) {
        return columns.first(Fact.NAME).isPresent()
                && columns.first(Fact.KM, Fact.METRES).isPresent();
    }
}
