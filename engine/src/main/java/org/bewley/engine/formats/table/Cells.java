package org.bewley.engine.formats.table;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.text.Decimals;

/** A cursor over the rows of delimited text. It works on bytes, as a record has millions of cells and few need to be strings. */
final class Cells {
    /** As a separator it stands for any run of blanks. */
    static final char BLANKS = ' ';

    /** A quotation mark that is not closed within so many bytes is an ordinary character. Over twice the longest heading. */
    private static final int LONGEST_QUOTATION = 512;

    private static final Pattern GAP = Pattern.compile("[\\p{Cc}\\p{Z}]+");

    private final byte[] bytes;
    private final Charset charset;
    private final char separator;
    private int[] bounds = new int[32];
    private int count;
    private int countWithEmpty;
    private int rowStart;
    private int at;
    private int line;
    private int nextLine = 1;

    /** @param charset one in which ASCII characters are single bytes */
    Cells(byte[] bytes, Charset charset, char separator) {
        this.bytes = bytes;
        this.charset = charset;
        this.separator = separator;
        this.at = bytes.length >= 3 && new String(bytes, 0, 3, charset).equals("\uFEFF") ? 3 : 0;
    }

    /** No text has more rows. */
    static int lineCount(byte[] bytes) {
        int count = 1;
        for (int i = 0; i < bytes.length - 1; i++) {
            count += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n') ? 1 : 0;
        }
        return count;
    }

    /** Moves to the next row that is not empty; false at the end. */
    boolean next() {
        do {
            if (at >= bytes.length) {
                return false;
            }
            split();
        } while (count == 0);
        return true;
    }

    /** Up to the last cell that is not empty. */
    int count() {
        return count;
    }

    /** From 1. */
    int line() {
        return line;
    }

    /** The bytes that have been passed. */
    int position() {
        return at;
    }

    /** Whether the text ends within this row, as it does when a copy is cut off. */
    boolean isUnfinished() {
        return at == bytes.length && !isLineEnd(bytes[at - 1]);
    }

    /** Empty beyond the row's end. */
    String text(int cell) {
        return cell >= count || bounds[2 * cell] == bounds[2 * cell + 1]
                ? ""
                : GAP.matcher(new String(bytes, bounds[2 * cell], bounds[2 * cell + 1] - bounds[2 * cell], charset))
                        .replaceAll(" ")
                        .replace("\"\"", "\"")
                        .strip();
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    /** The row as it was written. */
    String row() {
        return new String(bytes, rowStart, at - rowStart, charset).strip();
    }

    /** NaN unless the cell is a plain number with this decimal mark. */
    double number(int cell, char mark) {
        return cell >= count ? Double.NaN : Decimals.parse(bytes, bounds[2 * cell], bounds[2 * cell + 1], mark);
    }

    /** Whether a cell, even an empty one, is there. */
    boolean reaches(int cell) {
        return cell < (separator == BLANKS ? count : countWithEmpty);
    }

    private void split() {
        rowStart = at;
        line = nextLine++;
        count = 0;
        // Cells beyond the limit share one place, which shows that it was passed.
        for (int cell = 0; ; cell = Math.min(cell + 1, Limits.MAX_CHANNELS)) {
            while (at < bytes.length && isPadding(bytes[at])) {
                at++;
            }
            if (bounds.length == 2 * cell) {
                bounds = Arrays.copyOf(bounds, 4 * cell);
            }
            scan(cell);
            countWithEmpty = cell + 1;
            if (bounds[2 * cell + 1] > bounds[2 * cell]) {
                count = cell + 1;
            }
            if (at == bytes.length || isLineEnd(bytes[at])) {
                break;
            }
            at++;
        }
        if (at < bytes.length) {
            at += at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1;
        }
    }

    /** Notes a cell's bounds, and stops at the separator or line end after it. */
    private void scan(int cell) {
        int from = at;
        int closing = at < bytes.length && bytes[at] == '"' ? closingQuote() : -1;
        int to = Math.max(at, closing);
        while (to < bytes.length && !endsCell(bytes[to])) {
            to++;
        }
        at = to;
        while (to > from && isPadding(bytes[to - 1])) {
            to--;
        }
        int quotes = closing >= 0 && closing == to - 1 ? 1 : 0;
        bounds[2 * cell] = from + quotes;
        bounds[2 * cell + 1] = to - quotes;
    }

    private int closingQuote() {
        int lines = 0;
        for (int i = at + 1; i < Math.min(bytes.length, at + LONGEST_QUOTATION); i++) {
            lines += bytes[i] == '\n' ? 1 : 0;
            if (bytes[i] == '"' && (++i == bytes.length || bytes[i] != '"')) {
                nextLine += lines;
                return i - 1;
            }
        }
        return -1;
    }

    private boolean endsCell(byte b) {
        return b == separator || (b < ' ' && (isLineEnd(b) || (b == '\t' && separator == BLANKS)));
    }

    /** Blanks, and the NULs and 0x1A that pad a file's end. */
    private boolean isPadding(byte b) {
        return b >= 0 && b <= ' ' && !isLineEnd(b) && (b != separator || separator == BLANKS);
    }

    private static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }
}
