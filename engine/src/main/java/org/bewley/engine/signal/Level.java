package org.bewley.engine.signal;

import java.util.Arrays;

/** Where the samples from {@code from} up to {@code to} lie. */
public final class Level {
    private Level() {}

    public static double mean(double[] signal, int from, int to) {
        return Arrays.stream(signal, from, to).average().orElseThrow();
    }

    /** The upper of the middle two, where their number is even. */
    public static double median(double[] signal, int from, int to) {
        double[] sorted = Arrays.copyOfRange(signal, from, to);
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    public static double median(double[] signal) {
        return median(signal, 0, signal.length);
    }
}
