package org.bewley.engine.formats.comtrade;

import java.util.Arrays;

/**
 * The columns of a data file. Status channels locate nothing and are not kept.
 *
 * @param stamps NaN where a row has none
 * @param analog by channel, then by row; NaN for a missing sample
 */
record Rows(int[] numbers, double[] stamps, float[][] analog) {
    static Rows allocate(int count, int analogCount) {
        return new Rows(new int[count], new double[count], new float[analogCount][count]);
    }

    int count() {
        return numbers.length;
    }

    /** Shortens the channels in place, one by one, so that a large record is never held twice. */
    Rows cutTo(int count) {
        if (count == count()) {
            return this;
        }
        Arrays.setAll(analog, channel -> Arrays.copyOf(analog[channel], count));
        return new Rows(Arrays.copyOf(numbers, count), Arrays.copyOf(stamps, count), analog);
    }
}
