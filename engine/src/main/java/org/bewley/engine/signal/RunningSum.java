package org.bewley.engine.signal;

import java.util.Arrays;

/** A signal's running sum, from which its means and steps of any width take one pass each. */
public final class RunningSum {
    private final double[] sums;

    /** @param level is taken from each sample first, so that a direct voltage does not cost the sums their precision */
    public RunningSum(double[] signal, double level) {
        sums = new double[signal.length + 1];
        for (int i = 0; i < signal.length; i++) {
            sums[i + 1] = sums[i] + (signal[i] - level);
        }
    }

    /** Element i is the mean of the {@code width} samples from i on, less the level. */
    public double[] means(int width) {
        double[] means = new double[Math.max(0, sums.length - width)];
        Arrays.setAll(means, i -> (sums[i + width] - sums[i]) / width);
        return means;
    }

    /** Element i is the mean of the {@code width} samples from {@code i + width} on, less the mean of as many before. */
    public double[] steps(int width) {
        double[] steps = new double[Math.max(0, sums.length - 2 * width)];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (sums[i + 2 * width] - 2 * sums[i + width] + sums[i]) / width;
        }
        return steps;
    }
}
