package org.bewley.engine.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.table.Layout.SampledRow;

/** The rows that Simulink's Data Inspector writes below the names, with cells such as {@code Unit: kV}. */
final class Attributes {
    private static final Pattern CELL = Pattern.compile(
            "(?i)(?:(units?)|(?:data ?)?type|interp(?:olation)?|block ?path|port ?index|source|sync|dimensions?|enum|fixdt"
                    + "|sample ?time|description) *:(.*)");

    private Attributes() {}

    static boolean areIn(SampledRow row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return row.cells().size() > 1
                && !cells.isEmpty()
                && cells.stream().allMatch(cell -> CELL.matcher(cell).matches());
    }

    /** A plain row of the units, each from whichever row has its column's. Empty where none is stated. */
    static Optional<SampledRow> units(List<SampledRow> rows, int width) {
        List<String> units = IntStream.range(0, width)
                .mapToObj(column -> rows.stream()
                        .map(row -> CELL.matcher(row.cell(column)))
                        .filter(Matcher::matches)
                        .filter(cell -> cell.group(1) != null)
                        .map(cell -> cell.group(2).strip())
                        .findFirst()
                        .orElse(""))
                .toList();
        return units.stream().allMatch(String::isEmpty)
                ? Optional.empty()
                : Optional.of(new SampledRow(rows.get(0).line(), rows.get(0).text(), units));
    }
}
