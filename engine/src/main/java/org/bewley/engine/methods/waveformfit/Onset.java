package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Noise;

/** Finds where a signal first leaves its steady state, be it by a step or by a slow ramp. */
final class Onset {
    /** Pure noise stays below this many standard deviations in any record. */
    private static final double SIGMAS = 7;

    /** The first front need not be the largest, but ripple is below this share of the largest. */
    private static final double SHARE = 0.12;

    /** A slower disturbance is not a travelling wave. */
    private static final double SLOWEST_S = 400e-6;

    private Onset() {}

    /** The middle of the first front, in samples; empty when nothing stands out of the noise and the ripple. */
    static OptionalDouble find(double[] x, double rateHz) {
        double noise = Noise.despiteFronts(x);
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + (x[i] - x[0]);
        }
        OptionalDouble earliest = OptionalDouble.empty();
        boolean beyondRipple = false;
        for (int width = 1; width == 1 || width <= SLOWEST_S * rateHz; width *= 2) {
            double floor = SIGMAS * noise * Math.sqrt(2.0 / width);
            beyondRipple |= swing(sums, width) > floor + Noise.RIPPLE_SPAN * Math.abs(x[0]);
            OptionalDouble found = firstStep(sums, width, floor);
            // A wider view places a front less sharply, so it counts only where it sees one that the narrower views
            // missed.
            if (found.isPresent() && (earliest.isEmpty() || found.getAsDouble() + 2 * width < earliest.getAsDouble())) {
                earliest = found;
            }
        }
        return beyondRipple ? earliest : OptionalDouble.empty();
    }

    /** From the least to the greatest mean of {@code width} samples in a row. */
    private static double swing(double[] sums, int width) {
        DoubleSummaryStatistics means = IntStream.range(width, sums.length)
                .mapToDouble(i -> (sums[i] - sums[i - width]) / width)
                .summaryStatistics();
        return means.getMax() - means.getMin();
    }

    /** The first peak of the difference between the means of {@code width} samples after and before a point. */
    private static OptionalDouble firstStep(double[] sums, int width, double floor) {
        double[] step = new double[Math.max(0, sums.length - 2 * width)];
        Arrays.setAll(step, i -> Math.abs(sums[i + 2 * width] - 2 * sums[i + width] + sums[i]) / width);
        double threshold = Math.max(floor, SHARE * Arrays.stream(step).max().orElse(0));
        int at = 0;
        while (at < step.length && step[at] <= threshold) {
            at++;
        }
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
