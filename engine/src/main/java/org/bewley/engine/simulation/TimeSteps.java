package org.bewley.engine.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;

/**
 * Steps nonlinear devices against a linear network by convolution, one step for each sample. A drive is constant over
 * a step and a response is the step's mean, which keeps a passive network passive. Each device's steps begin just
 * before the first wave reaches it, so a long line needs no more of them than its record has samples.
 */
final class TimeSteps {
    /** The limited band spreads a response over so many steps before its cause. */
    static final int LEAD = 3;

    /** Devices at one terminal act on each other within a step, and so many passes settle them. */
    private static final int PASSES = 4;

    private final Multiport network;
    private final Laplace laplace;
    private final List<Device> devices;
    private final double[] beginSeconds;
    private final double stepSeconds;

    /** The transform of one step of unit height, and the filter that takes the mean over the coming step. */
    private final Spectrum hold;

    private final Spectrum mean;

    /** By the driving device, made when it first acts: each device's response to one step of it, at each lag. */
    private final Map<Integer, double[][]> kernels = new HashMap<>();

    TimeSteps(Multiport network, Laplace laplace, List<Device> devices, ToDoubleFunction<Port> beginSeconds) {
        this.network = network;
        this.laplace = laplace;
        this.devices = devices;
        this.beginSeconds =
                devices.stream().map(Device::port).mapToDouble(beginSeconds).toArray();
        stepSeconds = 1 / laplace.rateHz();
        hold = laplace.hold();
        mean = hold.times(laplace.delay(-stepSeconds), laplace.rateHz());
    }

    /** The drives of the devices that act, given each port's response without them. */
    Map<Port, Spectrum> solve(Function<Port, Spectrum> undisturbed) {
        int count = devices.size();
        double[][] responses = new double[count][];
        Arrays.setAll(responses, p -> steps(undisturbed.apply(devices.get(p).port()), -beginSeconds[p]));
        double[][] drives = new double[count][responses[0].length];
        for (int k = 0; k < responses[0].length; k++) {
            settle(k, responses, drives);
            for (int q = 0; q < count; q++) {
                devices.get(q).advance(stepSeconds, responses[q][k]);
                if (drives[q][k] != 0) {
                    spread(kernel(q), drives[q][k], k, responses);
                }
            }
        }
        Map<Port, Spectrum> acting = new LinkedHashMap<>();
        for (int q = 0; q < count; q++) {
            if (Arrays.stream(drives[q]).anyMatch(drive -> drive != 0)) {
                acting.put(devices.get(q).port(), laplace.transformOf(drives[q]).times(laplace.delay(beginSeconds[q])));
            }
        }
        return acting;
    }

    private void settle(int k, double[][] responses, double[][] drives) {
        for (int pass = 0; pass < PASSES; pass++) {
            for (int q = 0; q < devices.size(); q++) {
                double seconds = beginSeconds[q] + k * stepSeconds;
                Device device = devices.get(q);
                // Whether a device acts does not depend on its own response, so an idle one needs no kernel.
                if (!kernels.containsKey(q) && device.drive(seconds, responses[q][k], 1) == 0) {
                    continue;
                }
                double[][] kernel = kernel(q);
                double own = kernel[q][0];
                double change = device.drive(seconds, responses[q][k] - own * drives[q][k], own) - drives[q][k];
                drives[q][k] += change;
                for (int p = 0; p < kernel.length; p++) {
                    responses[p][k] += change * kernel[p][0];
                }
            }
        }
    }

    private static void spread(double[][] kernel, double drive, int k, double[][] responses) {
        for (int p = 0; p < kernel.length; p++) {
            double[] lags = kernel[p];
            double[] response = responses[p];
            for (int lag = 1; k + lag < response.length; lag++) {
                response[k + lag] += drive * lags[lag];
            }
        }
    }

    private double[][] kernel(int q) {
        return kernels.computeIfAbsent(q, key -> {
            double[][] kernel = new double[devices.size()][];
            Arrays.setAll(
                    kernel,
                    p -> steps(
                            network.between(
                                            devices.get(p).port(),
                                            devices.get(q).port())
                                    .times(hold),
                            beginSeconds[q] - beginSeconds[p]));
            return kernel;
        });
    }

    /** A delayed response's mean over each step. What the limited band puts before the first step is added to it. */
    private double[] steps(Spectrum response, double delaySeconds) {
        double[] early =
                laplace.samplesOf(response.times(mean).times(laplace.delay(delaySeconds + LEAD * stepSeconds)));
        double[] steps = Arrays.copyOfRange(early, LEAD, early.length);
        steps[0] += Arrays.stream(early, 0, LEAD).sum();
        return steps;
    }
}
