package org.bewley.engine.formats.cev;

import static org.bewley.engine.formats.RefusedException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.text.Decimals;
import org.bewley.model.recording.Warning;

/** The rows of a report between its header and its settings. */
final class Samples {
    private final Header header;
    private final int[] columns;
    private final List<float[]> rows = new ArrayList<>();
    private final BitSet wrongSums = new BitSet();
    private int triggerRow = -1;
    private int largestCurrentRow = -1;

    Samples(Header header, Iterator<Row> text, List<Warning> warnings) {
        this.header = header;
        this.columns = header.analogColumns();
        while (text.hasNext()) {
            Row row = text.next();
            if (row.cell(0).equals("SETTINGS")) {
                break;
            }
            if (row.cells().size() == header.columns().size()) {
                add(row);
            } else if (text.hasNext()) {
                throw refusal(
                        row,
                        "expected " + header.columns().size() + " values between commas but found "
                                + row.cells().size());
            } else if (row.cells().size() > 1) {
                warnings.add(new Warning("SPARE_DATA", "the last row is incomplete and was ignored"));
            }
        }
        if (rows.isEmpty()) {
            throw EventReport.refusal(header.file(), "the SEL event report holds no row of samples");
        }
        dropDamagedRows(warnings);
    }

    int count() {
        return rows.size();
    }

    /** The row marked {@code >}; or {@code *}, which takes its place where both fall on one row. Else -1. */
    int triggerRow() {
        return triggerRow >= 0 ? triggerRow : largestCurrentRow;
    }

    List<Analog> channels() {
        List<Analog> channels = new ArrayList<>();
        for (int channel = 0; channel < columns.length; channel++) {
            float[] stored = new float[rows.size()];
            for (int row = 0; row < stored.length; row++) {
                stored[row] = rows.get(row)[channel];
            }
            channels.add(new Analog(header.spec(columns[channel]), stored));
        }
        return channels;
    }

    private void add(Row row) {
        Limits.checkSamples(header.file(), rows.size() + 1L, columns.length);
        String mark = row.cell(header.columns().indexOf(Header.TRIGGER));
        triggerRow = mark.contains(">") ? rows.size() : triggerRow;
        largestCurrentRow = mark.contains("*") ? rows.size() : largestCurrentRow;
        wrongSums.set(rows.size(), !row.sumHolds());
        float[] values = new float[columns.length];
        for (int channel = 0; channel < values.length; channel++) {
            String cell = row.cell(columns[channel]);
            values[channel] = (float) Decimals.parse(cell);
            // A relay fills the field with dollar signs where a value does not fit.
            if (!Float.isFinite(values[channel]) && !cell.matches("\\$*")) {
                throw refusal(row, quote(cell) + " is not a number");
            }
        }
        rows.add(values);
    }

    /** A serial link spoils a few rows. Where most sums fail, another program has saved the file again. */
    private void dropDamagedRows(List<Warning> warnings) {
        int wrong = wrongSums.cardinality();
        if (2 * wrong > rows.size()) {
            warnings.add(new Warning(
                    "CHECKSUM", "most rows fail their checksums, as after editing; they were read as they stand"));
        } else if (wrong > 0) {
            wrongSums.stream().forEach(row -> Arrays.fill(rows.get(row), Float.NaN));
            warnings.add(new Warning(
                    "CHECKSUM",
                    wrong + " of " + rows.size()
                            + " rows fail their checksums and count as missing; download the report again"));
        }
    }

    private RuntimeException refusal(Row row, String cause) {
        return EventReport.refusal(header.file() + ", line " + row.line(), cause);
    }
}
