package org.bewley.engine.formats.cev;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of a report.
 *
 * @param line counted from 1
 * @param cells without their quotes; the checksum is the last
 * @param sumHolds whether the last cell is the sum of the characters before it
 */
record Row(int line, List<String> cells, boolean sumHolds) {
    private static final Pattern CHECKSUM = Pattern.compile("\\p{XDigit}{4}");

    static Row of(int line, String text) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            quoted ^= text.charAt(at) == '"';
            if (text.charAt(at) == ',' && !quoted) {
                cells.add(bare(text.substring(from, at)));
                from = at + 1;
            }
        }
        String last = bare(text.substring(from));
        cells.add(last);
        int sum = text.substring(0, from).chars().sum() & 0xFFFF;
        return new Row(line, cells, CHECKSUM.matcher(last).matches() && Integer.parseInt(last, 16) == sum);
    }

    /** Empty past the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    private static String bare(String cell) {
        return cell.replace("\"", "").strip();
    }
}
