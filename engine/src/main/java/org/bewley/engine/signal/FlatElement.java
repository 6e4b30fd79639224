package org.bewley.engine.signal;

import java.util.Arrays;

/**
 * A flat structuring element of mathematical morphology, covering the offsets {@code from} to {@code to} about its
 * origin. Each operator returns a new array, takes the same time at any width, and ignores what lies beyond the ends of
 * the signal.
 */
public record FlatElement(int from, int to) {
    public FlatElement {
        if (from > 0 || to < 0) {
            throw new IllegalArgumentException("the offsets " + from + " to " + to + " must include the origin, 0");
        }
    }

    /** An element with its origin in the middle; an even width has its spare sample after the origin. */
    public static FlatElement centred(int width) {
        if (width < 1) {
            throw new IllegalArgumentException("an element must be at least 1 sample wide, not " + width);
        }
        return new FlatElement(-((width - 1) / 2), width / 2);
    }

    public int width() {
        return to - from + 1;
    }

    public FlatElement mirrored() {
        return new FlatElement(-to, -from);
    }

    /** At each x, the greatest {@code signal[x - s]} over the offsets s. */
    public double[] dilate(double[] signal) {
        return extremes(signal, to, 1);
    }

    /** At each x, the least {@code signal[x + s]} over the offsets s. */
    public double[] erode(double[] signal) {
        return extremes(signal, -from, -1);
    }

    /** Cuts off peaks narrower than the element. */
    public double[] open(double[] signal) {
        return dilate(erode(signal));
    }

    /** Fills troughs narrower than the element. */
    public double[] close(double[] signal) {
        return erode(dilate(signal));
    }

    /**
     * Running maxima (sign 1) or minima (sign -1) of windows that start {@code behind} samples back, after van Herk:
     * with the signal cut into blocks of the element's width, a window is the tail of one block and the head of the next.
     */
    private double[] extremes(double[] signal, int behind, int sign) {
        int width = width();
        double[] heads = new double[signal.length + width - 1];
        Arrays.fill(heads, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < signal.length; i++) {
            heads[i + behind] = sign * signal[i];
        }
        double[] tails = heads.clone();
        for (int start = 0; start < heads.length; start += width) {
            int last = Math.min(heads.length, start + width) - 1;
            for (int up = start + 1, down = last - 1; up <= last; up++, down--) {
                heads[up] = Math.max(heads[up], heads[up - 1]);
                tails[down] = Math.max(tails[down], tails[down + 1]);
            }
        }
        double[] extremes = new double[signal.length];
        for (int i = 0; i < extremes.length; i++) {
            extremes[i] = sign * Math.max(tails[i], heads[i + width - 1]);
        }
        return extremes;
    }
}
