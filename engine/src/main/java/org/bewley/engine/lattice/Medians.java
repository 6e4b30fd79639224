package org.bewley.engine.lattice;

import java.util.Arrays;

/** Robust levels of a signal, which the fronts in it do not move. */
final class Medians {
    /** A median of this many evenly spread values is within a few percent of the exact one. */
    private static final int ENOUGH_VALUES = 512;

    private Medians() {}

    /** The median of {@code values[from, to)}, from a sample of them where they are many. */
    static double of(double[] values, int from, int to) {
        double[] sample = new double[Math.min(to - from, ENOUGH_VALUES)];
        Arrays.setAll(sample, i -> values[from + (int) ((long) i * (to - from) / sample.length)]);
        Arrays.sort(sample);
        return (sample[sample.length / 2] + sample[(sample.length - 1) / 2]) / 2;
    }

    static double of(double[] values) {
        return of(values, 0, values.length);
    }

    /** Each value less the median of those within {@code reach} of it: pulses stay, while steps and trends go. */
    static double[] lessRunning(double[] values, int reach) {
        int last = values.length - 1;
        double[] sorted = new double[2 * reach + 1];
        Arrays.setAll(sorted, i -> values[mirrored(i - reach, last)]);
        Arrays.sort(sorted);
        double[] rest = new double[values.length];
        for (int i = 0; i <= last; i++) {
            rest[i] = values[i] - sorted[reach];
            replace(sorted, values[mirrored(i - reach, last)], values[mirrored(i + reach + 1, last)]);
        }
        return rest;
    }

    private static int mirrored(int index, int last) {
        return Math.max(0, last - Math.abs(last - Math.abs(index)));
    }

    private static void replace(double[] sorted, double leaving, double entering) {
        int at = 0;
        while (sorted[at] < leaving) {
            at++;
        }
        for (; at + 1 < sorted.length && sorted[at + 1] < entering; at++) {
            sorted[at] = sorted[at + 1];
        }
        for (; at > 0 && sorted[at - 1] > entering; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = entering;
    }
}
