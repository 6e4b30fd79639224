package org.bewley.engine.formats.grid;

import java.util.List;

/** The rows of a text file, a worksheet or a map's points. Only a worksheet has a name. */
record Sheet(String name, List<CsvRow> rows) {
    /** Empty cells count too. Room for 100,000 towers with 40 columns. */
    static final int MOST_CELLS = 4_000_000;

    /** Longer than any name or number. */
    private static final int LONGEST_CELL = 500;

    /** A cell's text, tidied as that of a text file is. */
    static String cell(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_CELL))
                .replace('\u00a0', ' ')
                .replace('\t', ' ')
                .strip();
    }

    static void requireRoom(long cells, Mistakes mistakes) {
        if (cells > MOST_CELLS) {
            throw mistakes.fatal(0, "has more than the limit of " + MOST_CELLS + " cells; keep only the towers in it");
        }
    }
}
