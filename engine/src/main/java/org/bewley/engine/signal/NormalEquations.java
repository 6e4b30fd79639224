package org.bewley.engine.signal;

import java.util.Arrays;

/**
 * A least-squares problem made linear at one point. With residuals r = data - model and the model's Jacobian J, the
 * Gauss-Newton step solves J'J step = J'r. Priors count as further residuals.
 *
 * @param curvature J'J, of which only the lower triangle is read
 * @param descent J'r
 * @param cost r'r
 */
public record NormalEquations(double[][] curvature, double[] descent, double cost) {
    /** This share of the diagonal is added to it, so that rounding cannot make the matrix indefinite. */
    private static final double ROUNDING = 1e-12;

    /** From the columns of J, and r. */
    public static NormalEquations of(double[][] columns, double[] residuals) {
        double[][] curvature = new double[columns.length][columns.length];
        double[] descent = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            descent[i] = Vectors.dot(columns[i], residuals);
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = Vectors.dot(columns[i], columns[j]);
            }
        }
        return new NormalEquations(curvature, descent, Vectors.dot(residuals, residuals));
    }

    /**
     * The inverse of J'J: the parameters' covariance, if each residual is divided by its standard deviation.
     *
     * @throws ArithmeticException if the residuals do not determine every parameter
     */
    public double[][] covariance() {
        double[][] factor = cholesky(0, 0);
        double[][] inverse = new double[descent.length][descent.length];
        for (int i = 0; i < inverse.length; i++) {
            inverse[i][i] = 1;
            substitute(factor, inverse[i]);
            if (!Double.isFinite(inverse[i][i])) {
                throw new ArithmeticException("The data do not determine every parameter; give each a prior");
            }
        }
        return inverse;
    }

    /** How far the undamped step would lower the cost, if the problem were linear. */
    public double predictedGain() {
        return Vectors.dot(descent, step(0, 0));
    }

    /** The step with {@code damping * d^exponent} added to each diagonal element d. Not finite if there is none. */
    double[] step(double damping, double exponent) {
        double[] step = descent.clone();
        substitute(cholesky(damping, exponent), step);
        return step;
    }

    /** The rows of the lower triangular factor. */
    private double[][] cholesky(double damping, double exponent) {
        double[][] factor = new double[descent.length][];
        for (int i = 0; i < factor.length; i++) {
            double[] row = Arrays.copyOf(curvature[i], i + 1);
            factor[i] = row;
            row[i] += ROUNDING * row[i] + damping * Math.pow(row[i], exponent);
            for (int j = 0; j <= i; j++) {
                double[] above = factor[j];
                double rest = row[j];
                for (int k = 0; k < j; k++) {
                    rest -= row[k] * above[k];
                }
                row[j] = j < i ? rest / above[j] : Math.sqrt(rest);
            }
        }
        return factor;
    }

    /** Solves L L' x = b, in place of b. */
    private static void substitute(double[][] factor, double[] b) {
        for (int i = 0; i < b.length; i++) {
            for (int k = 0; k < i; k++) {
                b[i] -= factor[i][k] * b[k];
            }
            b[i] /= factor[i][i];
        }
        for (int i = b.length - 1; i >= 0; i--) {
            b[i] /= factor[i][i];
            for (int k = 0; k < i; k++) {
                b[k] -= factor[i][k] * b[i];
            }
        }
    }
}
