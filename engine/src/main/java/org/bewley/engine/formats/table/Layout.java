package org.bewley.engine.formats.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Numerals;

/**
 * How a table is laid out, judged from its first rows. Those furthest down show the separator and which columns hold numbers; the
 * first row like them begins the samples, and above it stand units, names and a title.
 *
 * @param header the rows of names and units; empty without a header
 * @param sample the first rows of samples
 */
record Layout(
        char separator, Title title, List<SampledRow> header, List<SampledColumn> columns, List<SampledRow> sample) {
    /** Of two that fit equally the earlier wins, as a comma may be a decimal mark and a blank may be padding. */
    private static final String SEPARATORS = "\t;|," + Cells.BLANKS;

    /** Several times the longest title that an instrument writes. */
    private static final int HEAD_ROWS = 300;

    /** A chosen bound on the work where rows are very long. */
    private static final int HEAD_BYTES = 1 << 20;
    /** The rows that vote on each column's content. A chosen number, enough to outvote a few odd ones. */
    private static final int JUDGED_ROWS = 32;

    private static final Pattern MISSING = Pattern.compile("(?i)|-|[+-]?(nan|inf|infinity|∞)|#?n/?a|null|none");

    /** What a cell, or most cells of a column, hold. */
    enum Content {
        NUMBER,
        MOMENT,
        NOTHING,
        TEXT;

        static Content of(String cell) {
            if (MISSING.matcher(cell).matches()) {
                return NOTHING;
            }
            if (Numerals.isNumber(cell)) {
                return NUMBER;
            }
            return Moment.parse(cell).isPresent() ? MOMENT : TEXT;
        }

        boolean isValue() {
            return this == NUMBER || this == MOMENT;
        }
    }

    record SampledColumn(int index, Heading heading, Content content) {
        /** A column without a heading is known by its number, from 1. */
        String name() {
            return heading.name().isEmpty() ? String.valueOf(index + 1) : heading.name();
        }
    }

    record SampledRow(int line, String text, List<String> cells) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    /** Empty where no separator yields rows of numbers. */
    static Optional<Layout> of(byte[] bytes, Charset charset) {
        return SEPARATORS
                .chars()
                .mapToObj(separator -> of(rows(new Cells(bytes, charset, (char) separator)), (char) separator))
                .flatMap(Optional::stream)
                .reduce((best, next) -> next.fit() > best.fit() ? next : best);
    }

    Numerals numerals() {
        return Numerals.seenIn(sample.stream()
                .flatMap(row -> columns.stream()
                        .filter(column -> column.content() == Content.NUMBER)
                        .map(column -> row.cell(column.index())))
                .toList());
    }

    /** Whether the samples have more cells than the header has names, as when decimal commas also separate the cells. */
    boolean overflowsHeader() {
        return !header.isEmpty()
                && header.get(0).cells().size() < sample.get(0).cells().size()
                && columns.get(columns.size() - 1).content().isValue();
    }

    private double fit() {
        double values =
                columns.stream().filter(column -> column.content().isValue()).count();
        double texts = columns.stream()
                .filter(column -> column.content() == Content.TEXT)
                .count();
        // Blanks and commas also cut numbers, dates and remarks apart, into more cells than there are names.
        return (overflowsHeader() ? 0.4 : 1) * values - texts / (columns.size() + 1);
    }

    private static Optional<Layout> of(List<SampledRow> rows, char separator) {
        List<SampledRow> withDigits = rows.stream()
                .filter(row -> row.text().chars().anyMatch(Character::isDigit))
                .toList();
        List<SampledRow> judged =
                withDigits.subList(Math.max(withDigits.size() / 2, withDigits.size() - JUDGED_ROWS), withDigits.size());
        int width = judged.stream()
                .map(row -> row.cells().size())
                .sorted()
                .skip(judged.size() / 2)
                .findFirst()
                .orElse(0);
        List<Content> contents = IntStream.range(0, width)
                .mapToObj(column -> commonest(judged, column))
                .toList();
        int[] values = IntStream.range(0, width)
                .filter(column -> contents.get(column).isValue())
                .toArray();
        if (values.length == 0 || (width == 1 && separator != Cells.BLANKS)) {
            return Optional.empty();
        }
        return IntStream.range(0, rows.size())
                .filter(i -> holdsSamples(rows.get(i), values, contents))
                .map(i -> i > 1 && lacksOnlyItsTime(rows.get(i - 1), values) ? i - 1 : i)
                .mapToObj(i -> of(separator, rows.subList(0, i), rows.subList(i, rows.size()), contents))
                .findFirst();
    }

    private static Layout of(char separator, List<SampledRow> above, List<SampledRow> sample, List<Content> contents) {
        List<SampledRow> header = new ArrayList<>(header(
                above.stream()
                        .filter(row -> !Attributes.areIn(row))
                        .map(row -> asHeader(row, separator))
                        .toList(),
                contents,
                separator));
        if (header.size() == 1) {
            Attributes.units(above.stream().filter(Attributes::areIn).toList(), contents.size())
                    .ifPresent(header::add);
        }
        List<String> names = header.isEmpty() ? List.of() : header.get(0).cells();
        List<Heading> headings = Heading.of(
                names, header.size() > 1 ? header.get(1).cells() : List.of(), Math.max(names.size(), contents.size()));
        List<String> statements =
                new ArrayList<>(above.stream().map(SampledRow::text).toList());
        // Some oscilloscopes state the interval in a column of its own, under its name or beside the first samples.
        for (int i = contents.size(); header.size() > 1 && i < names.size(); i++) {
            statements.add(names.get(i) + ":" + header.get(1).cell(i));
        }
        if (contents.get(0) == Content.NOTHING) {
            sample.stream()
                    .filter(row -> !row.cell(0).isEmpty())
                    .forEach(row -> statements.add(row.cell(0) + ":" + row.cell(1)));
        }
        List<SampledColumn> columns = IntStream.range(0, headings.size())
                .mapToObj(i ->
                        new SampledColumn(i, headings.get(i), i < contents.size() ? contents.get(i) : Content.NOTHING))
                .toList();
        return new Layout(separator, new Title(statements), header, columns, sample);
    }

    /** The nearest row that names the columns, and the row of units below it if there is one. */
    private static List<SampledRow> header(List<SampledRow> above, List<Content> contents, char separator) {
        long values = contents.stream().filter(Content::isValue).count();
        List<SampledRow> full = above.stream()
                .filter(row -> !row.text().matches("(?s)[-=_+\\s,;|]*|(?i:sep=.)")
                        && !new Title(List.of(row.text())).isStatement())
                .filter(row ->
                        2 * row.cells().stream().filter(cell -> !cell.isEmpty()).count() >= values)
                .filter(row -> mayName(row, contents.size(), separator))
                .toList();
        int last = full.size() - 1;
        boolean units = last > 0
                && Heading.areUnits(full.get(last).cells())
                && full.get(last - 1).cells().size() >= full.get(last).cells().size();
        return full.subList(Math.max(0, units ? last - 1 : last), last + 1);
    }

    private static boolean mayName(SampledRow row, int width, char separator) {
        if (separator == Cells.BLANKS) {
            return width == 1 || row.cells().size() == width;
        }
        // A lone cell is a title, unless it may name one column of decimal commas.
        return row.cells().size() > 1 || !row.text().contains(" ") || Heading.hasUnit(row.text());
    }

    /** Without a comment mark before it; and where blanks separate, with each bracketed unit joined to its name again. */
    private static SampledRow asHeader(SampledRow row, char separator) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, cells.get(0).replaceFirst("^(#|%|//)+ *", ""));
        if (separator == Cells.BLANKS) {
            cells.removeIf(String::isEmpty);
            for (int i = cells.size() - 1; i > 0; i--) {
                if (cells.get(i).matches("[(\\[].*") && !cells.get(i - 1).matches("[(\\[].*")) {
                    cells.set(i - 1, cells.get(i - 1) + " " + cells.remove(i));
                }
            }
        }
        return new SampledRow(row.line(), row.text(), cells);
    }

    private static boolean holdsSamples(SampledRow row, int[] values, List<Content> contents) {
        IntPredicate fits = column -> Content.of(row.cell(column)) == contents.get(column);
        // A row with a wrong or missing cell counts too: passing it over as a title would move the start.
        return fits.test(values[0])
                && (2 * IntStream.of(values).filter(fits).count() > values.length
                        || row.cells().size() >= contents.size());
    }

    /** Such a row must not pass for the header. Whole numbers of a digit or two may be the names of channels. */
    private static boolean lacksOnlyItsTime(SampledRow row, int[] values) {
        List<String> others = IntStream.of(values).skip(1).mapToObj(row::cell).toList();
        return others.stream().allMatch(Numerals::isNumber)
                && others.stream().anyMatch(cell -> !cell.matches("\\d{1,2}"))
                && !row.cell(values[0]).matches("(?U)(?!NaN|Inf)\\p{L}{3}.*");
    }

    private static Content commonest(List<SampledRow> rows, int column) {
        List<Content> seen =
                rows.stream().map(row -> Content.of(row.cell(column))).toList();
        return List.of(Content.values()).stream()
                .max(Comparator.comparingLong(content -> Collections.frequency(seen, content)))
                .orElseThrow();
    }

    private static List<SampledRow> rows(Cells cells) {
        List<SampledRow> rows = new ArrayList<>();
        while (rows.size() < HEAD_ROWS && cells.next() && cells.position() <= HEAD_BYTES) {
            rows.add(new SampledRow(cells.line(), cells.row(), cells.texts()));
        }
        return rows;
    }
}
