package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.Random;

/**
 * One hidden layer of tanh units and a linear output.
 *
 * @param weights for each unit its inputs' weights, its bias and its weight in the output; last, the output's bias
 */
record Perceptron(int inputs, double[] weights) {
    /** Small enough that every unit starts on the straight part of its curve. */
    private static final double START = 0.3;

    Perceptron {
        if (inputs < 1 || weights.length % (inputs + 2) != 1) {
            throw new IllegalArgumentException(weights.length + " weights do not suit " + inputs + " inputs");
        }
    }

    static Perceptron random(int inputs, int units, Random random) {
        double[] weights = new double[units * (inputs + 2) + 1];
        Arrays.setAll(
                weights, i -> START * random.nextGaussian() / (i % (inputs + 2) < inputs ? Math.sqrt(inputs) : 1));
        return new Perceptron(inputs, weights);
    }

    double output(double[] input) {
        return output(input, new double[weights.length]);
    }

    /** Also fills in the output's derivative by each weight. */
    double output(double[] input, double[] gradient) {
        int last = weights.length - 1;
        double output = weights[last];
        gradient[last] = 1;
        for (int unit = 0; unit < last; unit += inputs + 2) {
            double sum = weights[unit + inputs];
            for (int i = 0; i < inputs; i++) {
                sum += weights[unit + i] * input[i];
            }
            // This form of tanh is several times faster than Math.tanh.
            double activation = 1 - 2 / (1 + Math.exp(2 * sum));
            double slope = weights[unit + inputs + 1] * (1 - activation * activation);
            for (int i = 0; i < inputs; i++) {
                gradient[unit + i] = slope * input[i];
            }
            gradient[unit + inputs] = slope;
            gradient[unit + inputs + 1] = activation;
            output += weights[unit + inputs + 1] * activation;
        }
        return output;
    }
}
