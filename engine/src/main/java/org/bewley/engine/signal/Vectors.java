package org.bewley.engine.signal;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** Over the length of {@code a}. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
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
