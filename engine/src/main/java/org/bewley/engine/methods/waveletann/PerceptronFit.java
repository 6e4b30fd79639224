package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import org.bewley.engine.signal.LeastSquares;
import org.bewley.engine.signal.NormalEquations;
import org.bewley.engine.signal.Vectors;

/**
 * A perceptron's weights as a least-squares problem. The normal equations are summed example by example.
 *
 * @param decay the penalty on each squared weight, beside the summed squared errors
 */
record PerceptronFit(double[][] inputs, double[] targets, double decay) implements LeastSquares.Problem {
    /** Examples whose gradients stay in the processor's cache together. A multiple of 4. */
    private static final int BATCH = 32;

    Perceptron fit(Perceptron start, int steps) {
        LeastSquares solver = new LeastSquares(LeastSquares.Damping.UNIFORM, steps, 0);
        return new Perceptron(
                start.inputs(), solver.minimise(this, start.weights()).x());
    }

    @Override
    public double cost(double[] weights) {
        Perceptron net = new Perceptron(inputs[0].length, weights);
        double[] unused = new double[net.weights().length];
        double loss = decay * Vectors.dot(weights, weights);
        for (int n = 0; n < inputs.length; n++) {
            double error = targets[n] - net.output(inputs[n], unused);
            loss += error * error;
        }
        return loss;
    }

    @Override
    public NormalEquations linearise(double[] weights) {
        Perceptron net = new Perceptron(inputs[0].length, weights);
        int size = weights.length;
        double[] descent = Arrays.stream(weights).map(weight -> -decay * weight).toArray();
        double loss = decay * Vectors.dot(weights, weights);
        double[][] curvature = new double[size][size];
        double[][] rows = new double[BATCH][size];
        for (int first = 0; first < inputs.length; first += BATCH) {
            for (int n = 0; n < BATCH; n++) {
                if (first + n < inputs.length) {
                    double error = targets[first + n] - net.output(inputs[first + n], rows[n]);
                    loss += error * error;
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
            curvature[i][i] += decay;
        }
        return new NormalEquations(curvature, descent, loss);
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
}
