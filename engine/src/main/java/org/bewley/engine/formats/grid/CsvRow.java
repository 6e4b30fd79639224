package org.bewley.engine.formats.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A row of a table as a spreadsheet saved it, with its line in the file. */
record CsvRow(int line, List<String> cells) {
    static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** No-break spaces, the colour codes of a terminal, and control characters other than a line end. */
    private static final Pattern INVISIBLE = Pattern.compile("\\u00a0|\\e\\[[\\d;]*m|[\\p{Cc}&&[^\\n]]");

    String cell(@Nullable Integer column) {
        return column == null || column >= cells.size() ? "" : cells.get(column);
    }

    /** Throws an IllegalArgumentException that is worded for the user. */
    void requireWithin(CsvRow header) {
        if (cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException(
                    "has more cells than the header; with decimal commas, separate the cells by semicolons");
        }
    }

    /** The rows that hold something other than a comment. */
    static List<CsvRow> all(String text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        List<CsvRow> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> INVISIBLE.matcher(cell).replaceAll(" ").strip())
                        .toList();
                long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
                // Towers are often named #12, so a comment is a '#' and a space, or stands alone in its row.
                boolean comment =
                        cells.get(0).matches("(?s)# \\D.*") || (cells.get(0).startsWith("#") && cells.size() == 1);
                if (filled > 0 && !comment) {
                    rows.add(new CsvRow((int) parser.getCurrentLineNumber(), cells));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("a lenient parser of text in memory cannot fail", e);
        }
        return rows;
    }
}
