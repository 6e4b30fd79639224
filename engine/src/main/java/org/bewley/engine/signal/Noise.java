package org.bewley.engine.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The standard deviation of a signal's white noise. */
public final class Noise {
    /** The median magnitude of a normal variable, in standard deviations. */
    public static final double MEDIAN_PER_SIGMA = 0.6745;

    /** A converter's ripple spans no more than this share of the DC voltage. Tuned on the simulated cases. */
    public static final double RIPPLE_SPAN = 0.015;

    /** The median and the lower quartile of the distance between two samples of unit white noise. */
    private static final double MEDIAN_CHANGE = 0.954;

    private static final double QUARTILE_CHANGE = 0.4506;

    private Noise() {}

    /** From the changes between the samples of a steady stretch, from {@code from} up to {@code to}. */
    public static double ofSteady(double[] signal, int from, int to) {
        return Math.sqrt(IntStream.range(from + 1, to)
                .mapToDouble(i -> Math.pow(signal[i] - signal[i - 1], 2) / 2)
                .average()
                .orElseThrow());
    }

    /** From the median change among the first {@code count} samples, which may hold a few fronts. */
    public static double ofMedianChange(double[] signal, int count) {
        return Level.median(Vectors.changes(signal, count)) / MEDIAN_CHANGE;
    }

    /** From the lower quartile of the changes among the first {@code count} samples, most of which may ring. */
    public static double despiteRinging(double[] signal, int count) {
        double[] changes = Vectors.changes(signal, count);
        Arrays.sort(changes);
        return changes[changes.length / 4] / QUARTILE_CHANGE;
    }

    /** From magnitudes and their median. Where most are zero, the noise is below one count, and the least other measures it. */
    public static double ofMagnitudes(double[] sizes, double median) {
        return median > 0
                ? median / MEDIAN_PER_SIGMA
                : Math.min(
                        Arrays.stream(sizes).filter(size -> size > 0).min().orElse(0),
                        Math.sqrt(Vectors.dot(sizes, sizes) / sizes.length));
    }

    /** From the median second difference, which fronts and ripple hardly move. */
    public static double despiteFronts(double[] signal) {
        return despiteFronts(signal, signal.length, 1);
    }

    /** The same from every {@code stride}-th of the samples before {@code to}. */
    public static double despiteFronts(double[] signal, int to, int stride) {
        double[] bends = new double[(to - 2) / stride];
        Arrays.setAll(bends, i -> {
            int at = i * stride;
            return Math.abs(signal[at] - 2 * signal[at + 1] + signal[at + 2]);
        });
        return Level.median(bends) / (MEDIAN_PER_SIGMA * Math.sqrt(6));
    }
}
