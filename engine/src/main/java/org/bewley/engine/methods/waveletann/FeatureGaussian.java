package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * The normal distribution that fits a set of feature vectors.
 *
 * @param root the rows of the covariance's Cholesky factor, each up to the diagonal
 */
record FeatureGaussian(double[] mean, double[][] root) {
    /** Added to each variance, so that a feature that hardly moved in training may still move by about 0.07. Tuned on the simulated training sets. */
    private static final double SLACK = 0.005;

    /** Keeps a feature that hardly moves from being magnified into noise at a network's input. Tuned on the simulated training sets. */
    private static final double LEAST_INPUT_VARIANCE = 0.04;

    FeatureGaussian {
        for (int i = 0; i < mean.length; i++) {
            if (root.length != mean.length || root[i].length != i + 1 || !(root[i][i] > 0)) {
                throw new IllegalArgumentException("row " + i + " of a covariance is malformed");
            }
        }
    }

    static FeatureGaussian of(double[][] vectors) {
        int size = vectors[0].length;
        double[] mean = new double[size];
        Arrays.setAll(mean, i -> Arrays.stream(vectors).mapToDouble(x -> x[i]).sum() / vectors.length);
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (double[] x : vectors) {
                    sum += (x[i] - mean[i]) * (x[j] - mean[j]);
                }
                covariance[i][j] = sum / vectors.length + (i == j ? SLACK : 0);
                covariance[j][i] = covariance[i][j];
            }
        }
        double[][] square = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false))
                .getL()
                .getData();
        double[][] root = new double[size][];
        Arrays.setAll(root, i -> Arrays.copyOf(square[i], i + 1));
        return new FeatureGaussian(mean, root);
    }

    /** The squared Mahalanobis distance. */
    double remoteness(double[] x) {
        double[] white = new double[mean.length];
        double sum = 0;
        for (int i = 0; i < white.length; i++) {
            double rest = x[i] - mean[i];
            for (int j = 0; j < i; j++) {
                rest -= root[i][j] * white[j];
            }
            white[i] = rest / root[i][i];
            sum += white[i] * white[i];
        }
        return sum;
    }

    /** Minus twice the log of the density, up to a constant. */
    double surprise(double[] x) {
        return remoteness(x)
                + Arrays.stream(root)
                        .mapToDouble(row -> 2 * Math.log(row[row.length - 1]))
                        .sum();
    }

    /** Each feature's distance from its mean, in about its standard deviations. */
    double[] standardised(double[] x) {
        double[] scaled = new double[mean.length];
        Arrays.setAll(scaled, i -> {
            double variance = LEAST_INPUT_VARIANCE;
            for (double part : root[i]) {
                variance += part * part;
            }
            return (x[i] - mean[i]) / Math.sqrt(variance);
        });
        return scaled;
    }
}
