package org.bewley.engine.methods.waveformfit;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A weighted normal belief about the distance, the slack and the clocks' offset. */
record Belief(double logWeight, RealVector mean, RealMatrix covariance) {
    static final int DISTANCE_KM = 0;
    static final int SLACK = 1;
    static final int OFFSET_US = 2;

    double mean(int quantity) {
        return mean.getEntry(quantity);
    }

    double sigma(int quantity) {
        return Math.sqrt(Math.max(0, covariance.getEntry(quantity, quantity)));
    }

    Belief weighted(double factor) {
        return new Belief(logWeight + Math.log(factor), mean, covariance);
    }

    /** After learning that a quantity is {@code value}, give or take {@code sigma}. The weight gains the density of that news. */
    Belief given(int quantity, double value, double sigma) {
        double variance = covariance.getEntry(quantity, quantity) + sigma * sigma;
        double surprise = value - mean(quantity);
        RealVector shared = covariance.getColumnVector(quantity);
        return new Belief(
                logWeight + logDensity(surprise, variance),
                mean.add(shared.mapMultiply(surprise / variance)),
                covariance.subtract(shared.outerProduct(shared).scalarMultiply(1 / variance)));
    }

    static double logDensity(double deviation, double variance) {
        return -(deviation * deviation / variance + Math.log(2 * Math.PI * variance)) / 2;
    }
}
