package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.grid.TowerColumns.Column;
import org.bewley.engine.formats.text.Numerals;

/** Reads the cells of one column of lengths: numbers, numbers with a unit, or chainage such as K58+343. */
record Lengths(Column column, Numerals numerals) {
    private static final Pattern CHAINAGE =
            Pattern.compile("(?iu)([a-z]?k|km|pk|пк|ch|sta)?\\.? ?(\\d{1,6}) ?[+＋] ?(\\d{1,3})([.,]\\d{1,9})?");

    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d) ?(\\p{L}{1,10})\\.?");

    private static final Pattern BOTH_MARKS =
            Pattern.compile("[-+]?\\d{1,3}(?:\\.\\d{3}(?=,)|,\\d{3}(?=\\.))([.,]\\d+)");

    private record Length(double value, LengthUnit unit) {}

    static boolean showsUnit(String cell) {
        Matcher suffixed = WITH_UNIT.matcher(cell);
        return CHAINAGE.matcher(cell).matches()
                || (suffixed.matches() && LengthUnit.named(suffixed.group(2)).isPresent());
    }

    /** The cell's number, without any unit after it. */
    static String digits(String cell) {
        Matcher suffixed = WITH_UNIT.matcher(cell);
        return suffixed.matches() ? suffixed.group(1) : cell;
    }

    /** Of a number with both marks, such as 1.036,7, only the part that shows the decimal one. Others stay whole. */
    static String fraction(String number) {
        Matcher grouped = BOTH_MARKS.matcher(number);
        return grouped.matches() ? grouped.group(1) : number;
    }

    /** Throws an IllegalArgumentException that is worded for the user. */
    double km(CsvRow row) {
        Length length = read(row.cell(column.index()));
        return length.unit().toKm(length.value());
    }

    /** As {@link #km}. */
    double metres(CsvRow row) {
        Length length = read(row.cell(column.index()));
        return length.unit().toMetres(length.value());
    }

    private Length read(String cell) {
        Matcher chainage = CHAINAGE.matcher(cell);
        if (chainage.matches()) {
            return chainage(chainage);
        }
        Matcher suffixed = WITH_UNIT.matcher(cell);
        Optional<LengthUnit> own = suffixed.matches() ? LengthUnit.named(suffixed.group(2)) : Optional.empty();
        LengthUnit unit = own.or(() -> Optional.ofNullable(column.unit())).orElseThrow(() -> withoutUnit(cell));
        try {
            return new Length(numerals.parse(own.isPresent() ? suffixed.group(1) : cell), unit);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("column " + column.fact().title() + ": " + e.getMessage(), e);
        }
    }

    /** Before the plus stand kilometres; or hundreds, in American stations of feet and Russian pickets of metres. */
    private Length chainage(Matcher parts) {
        String prefix = parts.group(1) == null ? "" : Spelling.plain(parts.group(1));
        double whole = Double.parseDouble(parts.group(2));
        double rest = Double.parseDouble(
                parts.group(3) + (parts.group(4) == null ? "" : parts.group(4).replace(',', '.')));
        int digits = parts.group(3).length();
        LengthUnit unit = column.unit();
        if (prefix.equals("пк")) {
            return new Length(100 * whole + rest, LengthUnit.METRE);
        }
        if (prefix.contains("k") || (digits == 3 && unit != LengthUnit.FOOT && unit != LengthUnit.MILE)) {
            return new Length(1000 * whole + rest, LengthUnit.METRE);
        }
        if (digits == 2 && (unit == LengthUnit.FOOT || unit == LengthUnit.METRE)) {
            return new Length(100 * whole + rest, unit);
        }
        throw new IllegalArgumentException(quoted(parts.group())
                + " can be read in two ways; write K58+343 for kilometres and metres, or 1914+14 under 'Station (ft)'");
    }

    private static IllegalArgumentException withoutUnit(String cell) {
        return new IllegalArgumentException(
                quoted(cell) + " has no unit; name km, m, mi or ft in the heading, as in 'Distance (km)'");
    }
}
