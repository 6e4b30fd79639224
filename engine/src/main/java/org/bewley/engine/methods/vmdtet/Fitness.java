package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;

/** How well a mode shows fronts: little noise, so a low sample entropy, and sharp peaks, so a kurtosis far from 3. */
final class Fitness {
    /** Two samples match within this many standard deviations: the usual choice, since the paper gives none. */
    static final double MATCH_SIGMAS = 0.2;

    private static final double NORMAL_KURTOSIS = 3;

    private Fitness() {}

    /** Eq. 16. Less is better. */
    static double of(double[] mode) {
        double mean = 0;
        for (double value : mode) {
            mean += value / mode.length;
        }
        double second = 0;
        double fourth = 0;
        for (double value : mode) {
            double square = (value - mean) * (value - mean);
            second += square;
            fourth += square * square;
        }
        double kurtosis = fourth * mode.length / (second * second); // eq. 15
        double entropy = sampleEntropy(mode, MATCH_SIGMAS * Math.sqrt(second / mode.length));
        double fitness = entropy / Math.abs(kurtosis - NORMAL_KURTOSIS);
        return Double.isNaN(fitness) ? Double.POSITIVE_INFINITY : fitness;
    }

    /** Eqs. 12 to 14, for runs of 2 samples against runs of 3. Pairs are compared 64 at a time, as bits. */
    static double sampleEntropy(double[] values, double tolerance) {
        int runs = values.length - 2;
        int words = values.length / Long.SIZE + 2;
        long[] matches = matches(values, tolerance, words);
        long twos = 0;
        long threes = 0;
        for (int i = 0; i < runs; i++) {
            for (int word = 0; word * Long.SIZE < runs; word++) {
                int at = i * words + word;
                long starts = -1L >>> Math.max(0, (word + 1) * Long.SIZE - runs);
                long two = starts & matches[at] & shifted(matches, at + words, 1);
                twos += Long.bitCount(two);
                threes += Long.bitCount(two & shifted(matches, at + 2 * words, 2));
            }
        }
        // Every run matches itself.
        return -Math.log((double) (threes - runs) / (twos - runs));
    }

    /** One row of bits per sample, set for the samples that match it. In order of value, those form a sliding window. */
    private static long[] matches(double[] values, double tolerance, int words) {
        int[] order = ascending(values);
        long[] rows = new long[values.length * words];
        long[] window = new long[words];
        int low = 0;
        int high = 0;
        for (int sample : order) {
            for (; high < order.length && values[order[high]] - values[sample] < tolerance; high++) {
                window[order[high] / Long.SIZE] ^= 1L << order[high];
            }
            for (; low < high && values[sample] - values[order[low]] >= tolerance; low++) {
                window[order[low] / Long.SIZE] ^= 1L << order[low];
            }
            System.arraycopy(window, 0, rows, sample * words, words);
        }
        return rows;
    }

    /** The samples' indexes by value. Each index takes the place of its value's last bits, so one primitive sort orders both. */
    private static int[] ascending(double[] values) {
        long mask = 2L * Integer.highestOneBit(values.length) - 1;
        long[] keys = new long[values.length];
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToRawLongBits(values[i]);
            keys[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~mask) | i;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            order[i] = (int) (keys[i] & mask);
        }
        return order;
    }

    private static long shifted(long[] bits, int at, int by) {
        return (bits[at] >>> by) | (bits[at + 1] << (Long.SIZE - by));
    }
}
