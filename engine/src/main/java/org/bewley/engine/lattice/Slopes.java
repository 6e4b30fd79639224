package org.bewley.engine.lattice;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.Vectors;

/**
 * One record seen at one scale: the slope of each signal through a Gaussian window, less its slow trend, so that every
 * front is a pulse. Each signal is in units of its own background, so the clearest weighs most.
 *
 * @param origin the sample at the first point
 * @param stride the samples from point to point
 * @param envelope the root of the summed squares of the slopes
 * @param noise the envelope's median where there is no front
 */
record Slopes(
        FrontSignals trace,
        double scaleUs,
        int origin,
        int stride,
        List<double[]> slopes,
        double[] envelope,
        LeadingEdge first,
        double noise) {
    /** A Gaussian is negligible beyond this many standard deviations. */
    private static final double KERNEL_SCALES = 4;
    /**
     * The trend is the median over this many scales on each side: over twice the width of a sharp front's pulse. Tuned on the simulated cases
     * and field events.
     */
    private static final double TREND_SCALES = 8;
    /**
     * A first front is this many times the noise's median, and its first lobe this many: noise never reaches either. Tuned on the simulated
     * cases and field events.
     */
    private static final double FIRST_CONTRAST = 10;

    private static final double MIN_CONTRAST = 6.5;
    /** Smoothing and the trend leave ripples of about this share of the first front, even without noise. Tuned on the simulated cases and field events. */
    static final double RIPPLE_SHARE = 0.002;

    /** Empty when the first front does not stand out at this scale, or is so slow that it passes for trend. */
    static Optional<Slopes> of(FirstStep onset, double scaleUs, double spanUs) {
        FrontSignals trace = onset.trace();
        double scale = scaleUs / trace.periodUs();
        int stride = Math.max(1, (int) (scale / 2));
        int reach = (int) Math.ceil((onset.width() + 3 * scale + onset.durationUs() / trace.periodUs()) / stride);
        int trendReach = (int) Math.ceil(TREND_SCALES * scale / stride);
        int before = Math.min(onset.sample() / stride, reach + 2 * trendReach);
        int after = (int) Math.min(trace.length() - 1.0 - onset.sample(), spanUs / trace.periodUs()) / stride;
        int origin = onset.sample() - before * stride;
        double[] kernel = kernel(scale);
        List<double[]> slopes = trace.signals().stream()
                .map(signal -> slope(signal, kernel, origin, stride, before + after + 1))
                .map(slope -> inBackgrounds(Medians.lessRunning(slope, trendReach)))
                .toList();
        double[] envelope = new double[before + after + 1];
        for (double[] slope : slopes) {
            Arrays.setAll(envelope, i -> envelope[i] + slope[i] * slope[i]);
        }
        Arrays.setAll(envelope, i -> Math.sqrt(envelope[i]));
        // The noise is the lower of the levels before the front and after it, where echoes may leave no gap.
        int from = Math.max(1, before - reach);
        double noise = Math.min(Medians.of(envelope), Medians.of(envelope, 0, from));
        double largest = Vectors.largest(envelope, from, before + reach);
        double least = Math.max(trace.sensor().firstLobeShare * largest, MIN_CONTRAST * noise);
        if (FIRST_CONTRAST * noise > largest || onset.durationUs() > 2 * TREND_SCALES * scaleUs) {
            return Optional.empty();
        }
        for (int i = from; i < Math.min(envelope.length - 1, before + reach); i++) {
            if (envelope[i] > least && envelope[i] >= envelope[i + 1]) {
                LeadingEdge first = LeadingEdge.of(envelope, i, trace.sensor().timingLevel(largest, noise));
                return Optional.of(new Slopes(trace, scaleUs, origin, stride, slopes, envelope, first, noise));
            }
        }
        return Optional.empty();
    }

    double stepUs() {
        return stride * trace.periodUs();
    }

    /** When the first front came, by the record's clock: its edge, less the head start that the window gives a step. */
    Instant firstFront() {
        double earlyUs = scaleUs * Math.sqrt(-2 * Math.log(trace.sensor().edgeShare));
        return trace.record().timeOf(origin + first.at() * stride + (trace.skewUs() + earlyUs) / trace.periodUs());
    }

    /** +1 where the signals move as they did at the first front, -1 where they move against it. */
    int signAt(int point) {
        int top = (int) Math.round(first.at() + first.rise());
        return (int) Math.signum(
                slopes.stream().mapToDouble(slope -> slope[top] * slope[point]).sum());
    }

    /** Whether the first front rises (+1) or falls (-1); 0 where several signals or a coupler leave that open. */
    int firstPolarity() {
        return slopes.size() > 1 || trace.sensor() == Sensor.PULSES
                ? 0
                : (int) Math.signum(slopes.get(0)[(int) Math.round(first.at() + first.rise())]);
    }

    /** One side of the derivative of a Gaussian, for samples 1, 2 and so on. */
    private static double[] kernel(double scale) {
        double[] kernel = new double[(int) Math.ceil(KERNEL_SCALES * scale)];
        Arrays.setAll(kernel, k -> (k + 1) * Math.exp(-0.5 * (k + 1) * (k + 1) / (scale * scale)));
        return kernel;
    }

    private static double[] slope(double[] signal, double[] kernel, int origin, int stride, int points) {
        double[] slope = new double[points];
        int last = signal.length - 1;
        for (int i = 0; i < points; i++) {
            int centre = origin + i * stride;
            double sum = 0;
            for (int k = 0; k < kernel.length; k++) {
                sum += kernel[k] * (signal[Math.min(last, centre + k + 1)] - signal[Math.max(0, centre - k - 1)]);
            }
            slope[i] = sum;
        }
        return slope;
    }

    private static double[] inBackgrounds(double[] slope) {
        double[] size = new double[slope.length];
        Arrays.setAll(size, i -> Math.abs(slope[i]));
        double peak = Vectors.largest(size, 0, size.length);
        double median = Medians.of(size);
        // A signal that is mostly flat is either clean or idle between counts: its mean tells which.
        double background = Math.max(
                RIPPLE_SHARE * peak,
                median > 0 ? median : Arrays.stream(size).average().orElse(0));
        Arrays.setAll(size, i -> background > 0 ? slope[i] / background : 0);
        return size;
    }
}
