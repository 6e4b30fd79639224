package org.bewley.engine.formats.table;

import static org.bewley.engine.formats.RefusedException.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.table.Layout.Content;
import org.bewley.engine.formats.table.Layout.SampledColumn;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows. Comments, a repeated header and whatever follows the last sample are passed over. */
final class Samples {
    static final String SPARE_DATA = "SPARE_DATA";

    /** From here on a double no longer holds seconds to the nanosecond. */
    private static final double LARGE_TIME = 1e6;

    /** No cell holds it, so that every number with a mark takes the careful path. */
    private static final char NO_MARK = '\n';

    private final String file;
    private final Cells cells;
    private final Layout layout;
    private final Numerals numerals;
    private final char mark;
    private final @Nullable SampledColumn timeColumn;
    private final int[] channelCells;
    private final float[][] channels;
    private final double[] times;
    private int count;

    /** What the time column holds in the first row, and is taken from every row. */
    private double firstTime;

    private @Nullable Moment firstMoment;
    private @Nullable BigDecimal firstLargeTime;

    Samples(String file, byte[] bytes, Charset charset, Layout layout, Columns columns, List<Warning> warnings) {
        this.file = file;
        this.cells = new Cells(bytes, charset, layout.separator());
        this.layout = layout;
        this.numerals = layout.numerals();
        this.mark = !numerals.commas() ? '.' : numerals.points() ? NO_MARK : ',';
        this.timeColumn = columns.time();
        this.channelCells =
                columns.channels().stream().mapToInt(SampledColumn::index).toArray();
        int most = Cells.lineCount(bytes);
        Limits.checkSamples(file, most, channelCells.length);
        this.channels = new float[channelCells.length][most];
        this.times = new double[timeColumn == null ? 0 : most];
        read(warnings);
    }

    int count() {
        return count;
    }

    /** Hands the channel over, so that a large record is never held twice. */
    float[] channel(int index) {
        channels[index] = Arrays.copyOf(channels[index], count);
        return channels[index];
    }

    /** Since the first row, in the time column's unit; empty without that column. */
    double[] times() {
        return Arrays.copyOf(times, Math.min(count, times.length));
    }

    private void read(List<Warning> warnings) {
        // Why a row held no samples. That is harmless only if none follow.
        String trouble = null;
        while (cells.next()) {
            if (cells.line() < layout.sample().get(0).line()) {
                continue;
            }
            String cause = store();
            if (cause == null && trouble != null) {
                throw RefusedException.unreadable(trouble);
            } else if (cause == null) {
                count++;
            } else if (count == 0 || !isAside()) {
                trouble = trouble == null ? place() + cause + ". Correct the row, or export the table again." : trouble;
                if (count == 0 || (beginsAsSamples() && !cells.isUnfinished())) {
                    throw RefusedException.unreadable(trouble);
                } else if (beginsAsSamples()) {
                    warnings.add(new Warning(SPARE_DATA, "the last row is incomplete and was ignored"));
                }
            }
        }
    }

    /** Stores the row, or tells why it holds no samples. */
    private @Nullable String store() {
        try {
            if (cells.count() > layout.columns().size()
                    && Content.of(cells.text(cells.count() - 1)) == Content.NUMBER) {
                return "the row has " + cells.count() + " cells, and the table "
                        + layout.columns().size() + " columns";
            }
            for (int i = 0; i < channelCells.length; i++) {
                double value = number(channelCells[i]);
                channels[i][count] = Math.abs(value) < Float.MAX_VALUE ? (float) value : Float.NaN;
            }
            if (!cells.reaches(channelCells[channelCells.length - 1])) {
                return "the row has fewer cells than the table has columns";
            }
            if (timeColumn != null) {
                times[count] = time(timeColumn);
                if (count > 0 && times[count] < times[count - 1]) {
                    return "the time " + quote(cells.text(timeColumn.index()))
                            + " is earlier than that of the row above, but rows must be in order of time";
                }
            }
            return null;
        } catch (NumberFormatException e) {
            return e.getMessage();
        }
    }

    private double number(int cell) {
        double plain = cells.number(cell, mark);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String text = cells.text(cell);
        return Content.of(text) == Content.NOTHING ? Double.NaN : numerals.parse(text);
    }

    private double time(SampledColumn column) {
        if (column.content() == Content.MOMENT) {
            String text = cells.text(column.index());
            Moment moment =
                    Moment.parse(text).orElseThrow(() -> new NumberFormatException(quote(text) + " is not a time"));
            firstMoment = firstMoment == null ? moment : firstMoment;
            return Columns.secondsBetween(firstMoment, moment);
        }
        double time = number(column.index());
        if (!Double.isFinite(time)) {
            throw new NumberFormatException("the row has no time");
        }
        firstTime = count == 0 ? time : firstTime;
        if (Math.abs(firstTime) < LARGE_TIME) {
            return time - firstTime;
        }
        BigDecimal exact = numerals.parseExactly(cells.text(column.index()));
        firstLargeTime = firstLargeTime == null ? exact : firstLargeTime;
        return exact.subtract(firstLargeTime, MathContext.DECIMAL128).doubleValue();
    }

    private boolean isAside() {
        String row = cells.row();
        return row.matches("(?s)(#(?![A-Z/]+[!?0]|#)|%|//).*")
                || layout.header().stream().anyMatch(header -> header.text().equals(row));
    }

    private boolean beginsAsSamples() {
        return layout.columns().stream()
                .filter(column -> column.content().isValue())
                .limit(1)
                .anyMatch(first -> cells.text(first.index()).matches("[-+.,]?\\d[-+.,:\\deET ]*|[-+]"));
    }

    private String place() {
        return file + ", line " + cells.line() + ": ";
    }
}
