package org.bewley.engine.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;

/**
 * Finds where a signal first leaves its steady state. The first front need not be the largest, so it is the first that is
 * both clear of the noise and comparable with the largest.
 */
public final class FirstFront {
    /** Gaussian noise passes this many standard deviations once in 4e11 samples. */
    private static final double SIGMAS = 7;

    /** Ripple is below this share of the largest front. Tuned on the simulated cases. */
    private static final double SHARE = 0.12;

    /** A slower disturbance is not a travelling wave. Tuned on the simulated cases. */
    private static final double SLOWEST_S = 400e-6;

    private FirstFront() {}

    /**
     * The first index from {@code from} on at which a detector's response reaches both a floor and a share of its largest
     * value from there on; the response's length if there is none.
     */
    public static int reaching(double[] response, int from, double floor, double share) {
        double threshold = Math.max(floor, share * Vectors.largest(response, from, response.length));
        int at = from;
        while (at < response.length && response[at] < threshold) {
            at++;
        }
        return at;
    }

    /**
     * The middle of the first front, be it a step or a slow ramp, in samples; empty when nothing stands out of the noise
     * and the ripple.
     */
    public static OptionalDouble find(double[] x, double rateHz) {
        double noise = Noise.despiteFronts(x);
        RunningSum sum = new RunningSum(x, x[0]);
        OptionalDouble earliest = OptionalDouble.empty();
        boolean beyondRipple = false;
        for (int width = 1; width == 1 || width <= SLOWEST_S * rateHz; width *= 2) {
            double floor = SIGMAS * noise * Math.sqrt(2.0 / width);
            DoubleSummaryStatistics means = Arrays.stream(sum.means(width)).summaryStatistics();
            beyondRipple |= means.getMax() - means.getMin() > floor + Noise.RIPPLE_SPAN * Math.abs(x[0]);
            OptionalDouble found = firstStep(Vectors.magnitudes(sum.steps(width)), width, floor);
            // A wider mean places a front less sharply, so it counts only where the narrower ones missed that front.
            if (found.isPresent() && (earliest.isEmpty() || found.getAsDouble() + 2 * width < earliest.getAsDouble())) {
                earliest = found;
            }
        }
        return beyondRipple ? earliest : OptionalDouble.empty();
    }

    /** The first peak of the steps' sizes, between samples by a parabola. */
    private static OptionalDouble firstStep(double[] step, int width, double floor) {
        int at = reaching(step, 0, Math.nextUp(floor), SHARE);
        int limit = Math.min(step.length - 1, at + width + 2);
        while (at < limit && step[at + 1] > step[at]) {
            at++;
        }
        if (at == 0 || at >= step.length - 1) {
            return OptionalDouble.empty();
        }
        double curvature = step[at - 1] - 2 * step[at] + step[at + 1];
        double between = curvature < 0 ? Math.max(-0.5, (step[at - 1] - step[at + 1]) / (2 * curvature)) : 0;
        return OptionalDouble.of(at + Math.min(0.5, between) + width - 0.5);
    }
}
