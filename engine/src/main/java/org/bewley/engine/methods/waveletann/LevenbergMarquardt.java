package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Fits a perceptron by damped Gauss-Newton steps. It sums the normal equations example by example, where a general solver
 * would hold and factor the whole Jacobian.
 *
 * @param decay the penalty on each squared weight, beside the summed squared errors
 */
record LevenbergMarquardt(double[][] inputs, double[] targets, double decay) {
    private static final double FIRST_DAMPING = 10;
    private static final double EASING = 3;
    private static final double STIFFENING = 4;

    /** Beyond this the steps are too short to matter. */
    private static final double MOST_DAMPING = 1e8;

    /** Examples whose gradients stay in the processor's cache together. A multiple of 4. */
    private static final int BATCH = 32;

    Perceptron fit(Perceptron start, int steps) {
        Perceptron best = start;
        double loss = loss(best);
        double damping = FIRST_DAMPING;
        for (int step = 0; step < steps && damping < MOST_DAMPING; step++) {
            double[] descent = new double[best.weights().length];
            double[][] curvature = linearise(best, descent);
            for (; damping < MOST_DAMPING; damping *= STIFFENING) {
                Perceptron trial = moved(best, curvature, descent, damping);
                double trialLoss = loss(trial);
                if (trialLoss < loss) {
                    best = trial;
                    loss = trialLoss;
                    damping /= EASING;
                    break;
                }
            }
        }
        return best;
    }

    private double loss(Perceptron net) {
        double[] unused = new double[net.weights().length];
        double loss = decay * Arrays.stream(net.weights()).map(w -> w * w).sum();
        for (int n = 0; n < inputs.length; n++) {
            double error = targets[n] - net.output(inputs[n], unused);
            loss += error * error;
        }
        return loss;
    }

    /** Returns J'J and fills in J'e, less the decay's pull. */
    private double[][] linearise(Perceptron net, double[] descent) {
        int size = descent.length;
        Arrays.setAll(descent, i -> -decay * net.weights()[i]);
        double[][] curvature = new double[size][size];
        double[][] rows = new double[BATCH][size];
        for (int first = 0; first < inputs.length; first += BATCH) {
            for (int n = 0; n < BATCH; n++) {
                if (first + n < inputs.length) {
                    double error = targets[first + n] - net.output(inputs[first + n], rows[n]);
                    for (int i = 0; i < size; i++) {
                        descent[i] += error * rows[n][i];
                    }
                } else {
                    Arrays.fill(rows[n], 0);
                }
            }
            for (int i = 0; i < size; i++) {
                for (int n = 0; n < BATCH; n += 4) {
                    addProducts(curvature[i], i, rows[n], rows[n + 1], rows[n + 2], rows[n + 3]);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                curvature[j][i] = curvature[i][j];
            }
        }
        return curvature;
    }

    /** Nearly all of the training's time is spent here, in a form that the compiler vectorises. */
    private static void addProducts(double[] sums, int i, double[] a, double[] b, double[] c, double[] d) {
        double ai = a[i];
        double bi = b[i];
        double ci = c[i];
        double di = d[i];
        for (int j = 0; j <= i; j++) {
            sums[j] += ai * a[j] + bi * b[j] + ci * c[j] + di * d[j];
        }
    }

    private Perceptron moved(Perceptron net, double[][] curvature, double[] descent, double damping) {
        Array2DRowRealMatrix damped = new Array2DRowRealMatrix(curvature);
        for (int i = 0; i < descent.length; i++) {
            damped.addToEntry(i, i, decay + damping);
        }
        double[] weights = new CholeskyDecomposition(damped)
                .getSolver()
                .solve(new ArrayRealVector(descent, false))
                .toArray();
        Arrays.setAll(weights, i -> weights[i] + net.weights()[i]);
        return new Perceptron(net.inputs(), weights);
    }
}
