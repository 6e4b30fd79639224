package org.bewley.engine.signal;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** Over the length of {@code a}. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Over the first {@code count} elements. */
    public static double dot(double[] a, double[] b, int count) {
        // Four sums, so that one addition need not wait for the one before.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < count; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    public static double[] magnitudes(double[] values) {
        double[] magnitudes = new double[values.length];
        Arrays.setAll(magnitudes, i -> Math.abs(values[i]));
        return magnitudes;
    }

    /** Element i is the size of the change from value i to the next, among the first {@code count} values. */
    public static double[] changes(double[] values, int count) {
        double[] changes = new double[Math.max(0, count - 1)];
        Arrays.setAll(changes, i -> Math.abs(values[i + 1] - values[i]));
        return changes;
    }

    /** The largest of the values from {@code from} up to {@code to}, as far as they exist, and at least zero. */
    public static double largest(double[] values, int from, int to) {
        double largest = 0;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            largest = values[i] > largest ? values[i] : largest;
        }
        return largest;
    }
}
