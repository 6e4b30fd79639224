package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import org.bewley.engine.signal.Vectors;

/** A weighted normal belief about some quantities. Nobody writes to the arrays. */
record Belief(double logWeight, double[] means, double[][] covariance) {
    double mean(int quantity) {
        return means[quantity];
    }

    double sigma(int quantity) {
        return Math.sqrt(Math.max(0, covariance[quantity][quantity]));
    }

    Belief weighted(double factor) {
        return new Belief(logWeight + Math.log(factor), means, covariance);
    }

    /** About other quantities, which have these values and change with this one's by these slopes. */
    Belief of(double[] values, double[][] slopes) {
        double[][] carried = new double[values.length][values.length];
        for (int q = 0; q < values.length; q++) {
            double[] shared = new double[means.length];
            for (int i = 0; i < shared.length; i++) {
                shared[i] = Vectors.dot(covariance[i], slopes[q]);
            }
            Arrays.setAll(carried[q], other -> Vectors.dot(slopes[other], shared));
        }
        return new Belief(logWeight, values, carried);
    }

    /** After learning that a quantity is {@code value}, give or take {@code sigma}. The weight gains the density of that news. */
    Belief given(int quantity, double value, double sigma) {
        double[] shared = covariance[quantity];
        double variance = shared[quantity] + sigma * sigma;
        double surprise = value - means[quantity];
        double[] moved = new double[means.length];
        double[][] narrowed = new double[means.length][means.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = means[i] + shared[i] * surprise / variance;
            for (int j = 0; j < moved.length; j++) {
                narrowed[i][j] = covariance[i][j] - shared[i] * shared[j] / variance;
            }
        }
        return new Belief(logWeight + logDensity(surprise, variance), moved, narrowed);
    }

    /** With one quantity moved, and less certain by a standard deviation. */
    Belief shifted(int quantity, double by, double sigma) {
        double[] moved = means.clone();
        moved[quantity] += by;
        double[][] widened = covariance.clone();
        widened[quantity] = covariance[quantity].clone();
        widened[quantity][quantity] += sigma * sigma;
        return new Belief(logWeight, moved, widened);
    }

    static double logDensity(double deviation, double variance) {
        return -(deviation * deviation / variance + Math.log(2 * Math.PI * variance)) / 2;
    }
}
