package org.bewley.engine.formats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive samples at about one rate. Times are seconds since the record's first sample.
 *
 * @param first the index of its first sample in the record
 * @param rateHz the mean rate
 * @param unevenS the time of each of its samples; null where they are evenly spaced
 */
public record Stretch(int first, int count, double startS, double rateHz, double @Nullable [] unevenS) {
    /** Jitter, in sampling intervals, that moves no front by a measurable amount. A chosen margin. */
    private static final double HARMLESS_JITTER = 0.01;

    public static Stretch even(int count, double rateHz) {
        return new Stretch(0, count, 0, rateHz, null);
    }

    /**
     * Samples {@code from} to {@code to}, at least two, of a list of rising times.
     *
     * @param tickS what the times were rounded to: even sampling stays even however coarsely it was stamped
     */
    public static Stretch timed(double[] timesS, int from, int to, double tickS) {
        int count = to - from;
        double middle = (count - 1) / 2.0;
        double meanS = Arrays.stream(timesS, from, to).sum() / count;
        double moment = 0;
        for (int i = 0; i < count; i++) {
            moment += (i - middle) * (timesS[from + i] - meanS);
        }
        double stepS = 12 * moment / (count * ((double) count * count - 1)); // least squares
        double toleranceS = Math.max(0.75 * tickS, HARMLESS_JITTER * stepS);
        for (int i = 0; i < count; i++) {
            if (Math.abs(timesS[from + i] - meanS - (i - middle) * stepS) > toleranceS) {
                return new Stretch(from, count, timesS[from], 1 / stepS, Arrays.copyOfRange(timesS, from, to));
            }
        }
        return new Stretch(from, count, timesS[from], 1 / stepS, null);
    }

    /** The time of a sample, counted from this stretch's first. */
    public double secondsAt(int sample) {
        return unevenS == null ? startS + sample / rateHz : unevenS[sample];
    }

    public double endS() {
        return secondsAt(count - 1);
    }
}
