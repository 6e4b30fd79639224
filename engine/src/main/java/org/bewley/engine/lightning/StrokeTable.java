package org.bewley.engine.lightning;

import static org.bewley.engine.formats.RefusedException.quote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Numerals;

/** The columns of a CSV table of strokes, found by their headings. */
final class StrokeTable {
    private static final String SEPARATORS = ",;\t|";
    private static final int ABSENT = -1;

    private final char separator;
    private final List<String> headings;
    private final ZoneId zone;
    private final int date;
    private final int time;
    private final int latitude;
    private final int longitude;
    private final int current;
    private final double kaPerUnit;

    private StrokeTable(String header, char separator, StrokeMapping mapping) {
        this.separator = separator;
        headings = cells(header).stream().map(StrokeTable::plain).toList();
        zone = mapping.zone();
        int clock = column(mapping, "time", "(date|stroke|event|utc|local)?time(stamp)?(utc|local)?");
        int day = column(mapping, "date", "date(utc|local)?");
        time = clock == ABSENT ? day : clock;
        date = clock == ABSENT ? ABSENT : day;
        latitude = column(mapping, "latitude", "lat(itude)?(deg(rees)?)?");
        longitude = column(mapping, "longitude", "(lon|lng|long|longitude)(deg(rees)?)?");
        current = column(mapping, "current", "(peak)?(current|amplitude|signal|i)?(ka|a|amps|amperes)?");
        boolean amperes = mapping.get("currentUnit")
                .map("A"::equalsIgnoreCase)
                .orElse(current != ABSENT
                        && headings.get(current).matches("(.*(current|amplitude|signal|peak|i))?(a|amps|amperes)"));
        kaPerUnit = amperes ? 1e-3 : 1;
    }

    /** Empty unless the line names a time and both coordinates, and any current that the mapping names. */
    static Optional<StrokeTable> headedBy(String line, StrokeMapping mapping) {
        return SEPARATORS
                .chars()
                .mapToObj(separator -> new StrokeTable(line, (char) separator, mapping))
                .filter(table -> table.time != ABSENT && table.latitude != ABSENT && table.longitude != ABSENT)
                .filter(table ->
                        table.current != ABSENT || mapping.get("current").isEmpty())
                .findFirst();
    }

    /** Empty for a row of empty cells, and for the header again. Throws an IllegalArgumentException that is worded for the user. */
    Optional<Stroke> parse(String line) {
        List<String> cells = cells(line);
        if (cells.stream().allMatch(String::isEmpty)
                || plain(cell(cells, latitude)).equals(headings.get(latitude))) {
            return Optional.empty();
        }
        if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException(
                    "has more cells than the header; with decimal commas, separate the cells by semicolons");
        }
        String amps = cell(cells, current);
        return Optional.of(new Stroke(
                time((cell(cells, date) + " " + cell(cells, time)).strip()),
                degrees(cell(cells, latitude)),
                degrees(cell(cells, longitude)),
                amps.isEmpty() ? null : Double.valueOf(kaPerUnit * current(amps)),
                null,
                false));
    }

    private Instant time(String text) {
        Moment moment = Moment.parse(text)
                .filter(Moment::hasDate)
                .orElseThrow(() -> new IllegalArgumentException(
                        quote(text) + " is no time; write the year first, as in 2026-03-01T12:00:05.123456Z"));
        return moment.offset() == null ? moment.local().atZone(zone).toInstant() : moment.instant();
    }

    /** A coordinate has no thousands, so a comma in it is its decimal mark. */
    private static double degrees(String text) {
        return new Numerals(true, false).parse(text.replace(',', '.'));
    }

    /** Only amperes run to thousands. */
    private double current(String text) {
        return kaPerUnit == 1
                ? degrees(text)
                : new Numerals(separator == ',', separator != ',' && text.contains(",")).parse(text);
    }

    private int column(StrokeMapping mapping, String name, String usual) {
        Pattern wanted = Pattern.compile(
                mapping.get(name).map(StrokeTable::plain).map(Pattern::quote).orElse(usual));
        return IntStream.range(0, headings.size())
                .filter(i -> !headings.get(i).isEmpty()
                        && wanted.matcher(headings.get(i)).matches())
                .findFirst()
                .orElse(ABSENT);
    }

    private static String cell(List<String> cells, int column) {
        return column == ABSENT || column >= cells.size() ? "" : cells.get(column);
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** A parser for each of a million rows would be slow, so only a row with quotes gets one. */
    private List<String> cells(String line) {
        if (line.indexOf('"') < 0) {
            return Stream.of(line.split("\\" + separator, -1))
                    .map(String::strip)
                    .toList();
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.iterator().next().stream().map(String::strip).toList();
        } catch (IOException e) {
            throw new UncheckedIOException("a lenient parser of text in memory cannot fail", e);
        }
    }
}
