package org.bewley.engine.methods.waveformfit.surge;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;

/** The fitted parameters with their covariance: a normal distribution that further facts can narrow. */
record Posterior(double[] x, double[][] covariance) {
    /** Of the forward differences, in a prior's standard deviations. */
    private static final double STEP = 1e-5;

    double of(ToDoubleFunction<double[]> quantity) {
        return quantity.applyAsDouble(x);
    }

    double sigma(ToDoubleFunction<double[]> quantity) {
        double[] gradient = gradient(quantity);
        return Math.sqrt(Math.max(0, Vectors.dot(gradient, times(gradient))));
    }

    /** Once a quantity is known to be zero, within a standard deviation. */
    Posterior given(ToDoubleFunction<double[]> quantity, double sigma) {
        double[] gradient = gradient(quantity);
        double[] gain = times(gradient);
        double variance = sigma * sigma + Vectors.dot(gradient, gain);
        double residual = of(quantity);
        double[] moved = new double[x.length];
        double[][] narrowed = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            moved[i] = x[i] - gain[i] * residual / variance;
            for (int j = 0; j < x.length; j++) {
                narrowed[i][j] = covariance[i][j] - gain[i] * gain[j] / variance;
            }
        }
        return new Posterior(moved, narrowed);
    }

    /** With a further, independent doubt of a time. */
    Posterior widened(PulseParameter time, End end, double sigmaUs) {
        int slot = time.slot(end);
        return with(slot, x[slot], covariance[slot][slot] + Math.pow(sigmaUs / time.sigma, 2));
    }

    /** With another prior for a time that no waveform shows. */
    Posterior replacing(PulseParameter time, End end, Calibration.Value us) {
        return with(time.slot(end), us.value() / time.sigma, Math.pow(us.sigma() / time.sigma, 2));
    }

    private Posterior with(int slot, double value, double variance) {
        double[] values = x.clone();
        double[][] variances = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        values[slot] = value;
        variances[slot][slot] = variance;
        return new Posterior(values, variances);
    }

    private double[] times(double[] vector) {
        return Arrays.stream(covariance)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    private double[] gradient(ToDoubleFunction<double[]> quantity) {
        double value = of(quantity);
        double[] moved = x.clone();
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            moved[i] += STEP;
            gradient[i] = (quantity.applyAsDouble(moved) - value) / STEP;
            moved[i] = x[i];
        }
        return gradient;
    }
}
