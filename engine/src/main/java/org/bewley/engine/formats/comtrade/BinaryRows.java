package org.bewley.engine.formats.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.comtrade.Configuration.DataFormat;

/** Reads BINARY, BINARY32 and FLOAT32 data: per row a number, a stamp, the samples, and status bits in words of 16. */
final class BinaryRows {
    /** A row's number and stamp take four bytes each (IEEE C37.111). */
    private static final int HEAD_BYTES = 8;
    /** All bits set marks a missing stamp (IEEE C37.111). */
    private static final int NO_STAMP = -1;

    /** Four bytes of DOS end-of-file padding. */
    private static final int PADDING = 0x1A1A1A1A;

    /** Rows whose numbers show whether the configuration fits the data. A chosen number: a wrong row size shows in far fewer. */
    private static final int CHECKED_ROWS = 64;

    private BinaryRows() {}

    static Rows read(
            String file, ByteBuffer bytes, Configuration configuration, DataFormat format, ReaderWarnings notes) {
        ByteBuffer data = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        int channels = configuration.analog().size();
        int sampleBytes = format == DataFormat.BINARY ? Short.BYTES : Integer.BYTES;
        int rowBytes = HEAD_BYTES + channels * sampleBytes + (configuration.statusCount() + 15) / 16 * Short.BYTES;
        int count = withoutPadding(data, rowBytes, configuration.declaredSamples());
        if (data.limit() != configuration.declaredSamples() * rowBytes && !numberedInOrder(data, rowBytes, count)) {
            throw RefusedException.unreadable(
                    file + " does not hold " + format + " rows of " + rowBytes
                            + " bytes, as its configuration says. Check that the two belong together and that the format is right.");
        }
        Limits.checkSamples(file, count, channels);
        if (data.limit() > count * rowBytes) {
            notes.add(
                    ReaderWarnings.SPARE_DATA,
                    (data.limit() - count * rowBytes) + " bytes after the last whole row were ignored");
        }

        Rows rows = Rows.allocate(count, channels);
        int[] numbers = rows.numbers();
        double[] stamps = rows.stamps();
        float[][] analog = rows.analog();
        for (int row = 0; row < count; row++) {
            int at = row * rowBytes;
            int stamp = data.getInt(at + Integer.BYTES);
            numbers[row] = data.getInt(at);
            stamps[row] = stamp == NO_STAMP ? Double.NaN : (double) Integer.toUnsignedLong(stamp);
            for (int channel = 0; channel < channels; channel++) {
                analog[channel][row] = sample(data, at + HEAD_BYTES + channel * sampleBytes, format);
            }
        }
        return rows;
    }

    /** Each format's most negative number marks a missing sample. */
    private static float sample(ByteBuffer data, int at, DataFormat format) {
        if (format == DataFormat.BINARY) {
            short stored = data.getShort(at);
            return stored == Short.MIN_VALUE ? Float.NaN : stored;
        }
        if (format == DataFormat.BINARY32) {
            int stored = data.getInt(at);
            return stored == Integer.MIN_VALUE ? Float.NaN : (float) stored;
        }
        float stored = data.getFloat(at);
        return Math.abs(stored) < Float.MAX_VALUE ? stored : Float.NaN;
    }

    private static int withoutPadding(ByteBuffer data, int rowBytes, long declared) {
        int count = data.limit() / rowBytes;
        while (count > 0) {
            int number = data.getInt((count - 1) * rowBytes);
            boolean zeroFill = number == 0 && count > 1 && count > declared && declared > 0;
            if (number != PADDING && !zeroFill) {
                break;
            }
            count--;
        }
        return count;
    }

    private static boolean numberedInOrder(ByteBuffer data, int rowBytes, int count) {
        int steps = Math.min(count, CHECKED_ROWS) - 1;
        int inOrder = 0;
        for (int row = 0; row < steps; row++) {
            if (data.getInt((row + 1) * rowBytes) - data.getInt(row * rowBytes) == 1) {
                inOrder++;
            }
        }
        return 2 * inOrder >= steps;
    }
}
