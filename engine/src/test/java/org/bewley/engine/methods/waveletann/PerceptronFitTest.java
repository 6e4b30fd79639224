package org.bewley.engine.methods.waveletann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PerceptronFitTest {
    @Test
    void theGradientMatchesFiniteDifferences() {
        Perceptron net = Perceptron.random(3, 4, new Random(1));
        double[] input = {0.3, -1.2, 2};
        double[] gradient = new double[net.weights().length];
        double output = net.output(input, gradient);
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = net.weights().clone();
            moved[i] += 1e-7;
            assertThat((new Perceptron(3, moved).output(input) - output) / 1e-7).isCloseTo(gradient[i], within(1e-5));
        }
    }

    @Test
    void learnsACurvedSurfaceBetweenItsExamples() {
        Random random = new Random(2);
        double[][] inputs = Stream.generate(() -> random.doubles(2, -1, 1).toArray())
                .limit(203)
                .toArray(double[][]::new);
        double[] targets = Arrays.stream(inputs)
                .mapToDouble(x -> x[0] * Math.sin(2 * x[1]))
                .toArray();
        Perceptron net = new PerceptronFit(inputs, targets, 1e-6).fit(Perceptron.random(2, 10, random), 100);
        assertThat(net.output(new double[] {0.5, -0.6})).isCloseTo(0.5 * Math.sin(-1.2), within(0.005));
    }
}
