package org.bewley.engine.formats.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bewley.engine.formats.RefusedException.quote;

import java.nio.ByteBuffer;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.Decimals;

/** Reads ASCII data: per line a number, a stamp, the samples and the status values, between commas. */
final class AsciiRows {
    /** Marks a missing sample in IEEE C37.111-1999, 6.3. The 2013 revision leaves the cell empty instead (8.4). */
    private static final double MISSING = 99_999;

    /** Marks one in IEEE C37.111-1991, 6.3.4. */
    private static final double MISSING_1991 = 999_999;

    private final String file;
    private final byte[] bytes;
    private final int end;
    private final Configuration configuration;
    private final ReaderWarnings notes;
    private final int channels;

    /** Where each cell of the present line ends, as far as the last analog one. */
    private final int[] cellEnds;

    private int at;
    private int line;

    /** @param linesBefore those that precede the data in its file */
    AsciiRows(String file, ByteBuffer data, int linesBefore, Configuration configuration, ReaderWarnings notes) {
        this.file = file;
        this.bytes = data.array();
        this.at = data.arrayOffset() + data.position();
        this.end = data.arrayOffset() + data.limit();
        this.line = linesBefore;
        this.configuration = configuration;
        this.notes = notes;
        this.channels = configuration.analog().size();
        this.cellEnds = new int[channels + 2];
    }

    Rows read() {
        int most = Math.min(lineCount(), (end - at) / cellEnds.length + 1);
        Limits.checkSamples(file, most, channels);
        Rows rows = Rows.allocate(most, channels);
        int declaredCells = cellEnds.length + configuration.statusCount();
        int usualCells = 0;
        int count = 0;
        while (at < end) {
            int from = at;
            int cells = scanLine();
            if (isBlank(from, cellEnds[0]) && isBlankRow(from)) {
                continue;
            }
            if (usualCells == 0 && cells >= cellEnds.length) {
                usualCells = cells;
                if (cells != declaredCells && !endsInComma(from)) {
                    notes.add(
                            ReaderWarnings.SPARE_DATA,
                            "rows have " + cells + " values where " + declaredCells + " are declared");
                }
            }
            boolean whole = cells == usualCells || cells == declaredCells;
            // Without a line end, the last number of a short file may have lost digits.
            boolean cutOff = at == end && bytes[end - 1] > ' ' && count + 1 < configuration.declaredSamples();
            if (cutOff || (!whole && count > 0 && isBlank(at, end))) {
                notes.add(ReaderWarnings.SPARE_DATA, "the last row is incomplete and was ignored");
                break;
            }
            if (!whole) {
                throw refusal("expected " + declaredCells + " values between commas but found " + cells);
            }
            store(rows, count++, from);
        }
        return rows.cutTo(count);
    }

    private void store(Rows rows, int row, int from) {
        rows.numbers()[row] = (int) number(from, cellEnds[0]);
        rows.stamps()[row] = number(cellEnds[0] + 1, cellEnds[1]);
        float[][] analog = rows.analog();
        for (int channel = 0; channel < channels; channel++) {
            double value = number(cellEnds[channel + 1] + 1, cellEnds[channel + 2]);
            boolean missing = isMark(value, channel) || Math.abs(value) >= Float.MAX_VALUE;
            analog[channel][row] = missing ? Float.NaN : (float) value;
        }
    }

    /** A revision's own mark is a value where the channel's range goes past it; another's, where the range holds it. */
    private boolean isMark(double value, int channel) {
        if (value != MISSING && value != MISSING_1991) {
            return false;
        }
        double highest = configuration.analog().get(channel).highest();
        boolean ofThisRevision = switch (configuration.revision()) {
            case "1991" -> value == MISSING_1991;
            case "1999", "2001" -> value == MISSING;
            default -> false;
        };
        return ofThisRevision ? value >= highest || Double.isInfinite(highest) : value > highest;
    }

    /** Moves past one line and counts its cells. */
    private int scanLine() {
        int cells = 0;
        int i = at;
        for (; i < end; i++) {
            byte b = bytes[i];
            if (b == ',') {
                if (cells < cellEnds.length) {
                    cellEnds[cells] = i;
                }
                cells++;
            } else if (b == '\n' || b == '\r') {
                break;
            }
        }
        if (cells < cellEnds.length) {
            cellEnds[cells] = i;
        }
        at = Math.min(end, i + (i + 1 < end && bytes[i] == '\r' && bytes[i + 1] == '\n' ? 2 : 1));
        line++;
        return cells + 1;
    }

    private double number(int from, int to) {
        double value = Decimals.parse(bytes, from, to);
        if (!Double.isNaN(value) || isBlank(from, to)) {
            return value;
        }
        // Trimming also drops an end-of-file mark.
        String text =
                new String(bytes, from, to - from, ISO_8859_1).replace('"', ' ').trim();
        value = Decimals.parse(text);
        if (Double.isNaN(value) && !text.matches("(?i)|[+-]?(nan|inf|infinity)")) {
            throw refusal(quote(text) + " is not a number");
        }
        return value;
    }

    private int lineCount() {
        int count = end > at && bytes[end - 1] != '\n' ? 1 : 0;
        for (int i = at; i < end; i++) {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && i + 1 < end && bytes[i + 1] != '\n')) {
                count++;
            }
        }
        return count;
    }

    private boolean isBlank(int from, int to) {
        for (int i = from; i < to; i++) {
            if ((bytes[i] & 0xFF) > ' ') {
                return false;
            }
        }
        return true;
    }

    /** A spreadsheet saves an empty row as commas. */
    private boolean isBlankRow(int from) {
        return text(from).replace(',', ' ').trim().isEmpty();
    }

    private boolean endsInComma(int from) {
        return text(from).trim().endsWith(",");
    }

    private String text(int from) {
        return new String(bytes, from, at - from, ISO_8859_1);
    }

    private RefusedException refusal(String cause) {
        return RefusedException.unreadable(file + ", line " + line + ": " + cause
                + ". Check that the data is ASCII and belongs to its configuration, or export the record again.");
    }
}
