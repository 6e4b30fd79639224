package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;

/**
 * One weight for each cosine coefficient of a signal: the inverse of the error expected there. What the model lacks (ripple, converter
 * control, undescribed lines behind a station) sits in some bands only, and is weighted down there.
 */
record Weights(double[] values) {
    /** A power is averaged over this share of its frequency to either side, and over a few coefficients at least. */
    private static final double BAND = 0.2;

    private static final int LEAST_BAND = 3;

    /** What exceeds the noise gathers at the fronts, where the distance is read: about one sample in this many. */
    private static final double GATHERING = 6;

    /** Before any fit: the error is the noise and a share of the signal. */
    static Weights expecting(double[] signal, double share, double noise) {
        return of(Arrays.stream(bandPower(signal))
                .map(power -> noise * noise + share * share * power)
                .toArray());
    }

    /** After a fit: the error is what the fit left, and no less than the noise. */
    static Weights leaving(double[] residual, double noise) {
        double[] power = bandPower(residual);
        for (int k = 0; k < power.length; k++) {
            double byChance = noise * noise * (1 + 1.5 / Math.sqrt(reach(k)));
            power[k] = Math.max(noise * noise, power[k]) + (GATHERING - 1) * Math.max(0, power[k] - byChance);
        }
        return of(power);
    }

    /** Whittle's deviance of a residual with its own smooth spectrum, which compares fits that ended with different weights. */
    static double deviance(double[] residual, double noise) {
        double[] power = bandPower(residual);
        double sum = 0;
        for (int k = 1; k < power.length; k++) {
            double variance = Math.max(noise * noise, power[k]);
            sum += residual[k] * residual[k] / variance + Math.log(variance / (noise * noise));
        }
        return sum;
    }

    private static Weights of(double[] power) {
        double[] values = Arrays.stream(power).map(p -> 1 / Math.sqrt(p)).toArray();
        // The mean is the steady level, which the model does not explain.
        values[0] = 0;
        return new Weights(values);
    }

    private static int reach(int k) {
        return Math.max(LEAST_BAND, (int) (BAND * k));
    }

    private static double[] bandPower(double[] coefficients) {
        int n = coefficients.length;
        double[] sums = new double[n + 1];
        for (int k = 1; k < n; k++) {
            sums[k + 1] = sums[k] + coefficients[k] * coefficients[k];
        }
        double[] power = new double[n];
        for (int k = 0; k < n; k++) {
            int reach = reach(k);
            int from = Math.max(1, k - reach);
            int to = Math.min(n, k + reach + 1);
            power[k] = (sums[to] - sums[from]) / Math.max(1, to - from);
        }
        return power;
    }
}
