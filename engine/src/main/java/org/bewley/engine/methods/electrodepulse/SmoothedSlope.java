package org.bewley.engine.methods.electrodepulse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.Evidence;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/**
 * The smoothed slope of one channel, from just before its first front until after the electrode's echo. Each front is a peak, and the
 * first has the height 1. Times are in steps of this trace.
 */
final class SmoothedSlope {
    /** The standard deviation of the Gaussian that smooths the slope: the least that leaves nothing to fold back. Tuned on the simulated cases. */
    static final double SMOOTHING_STEPS = 1.2;

    /** Kept before the first front. Tuned on the simulated cases. */
    static final int LEAD_STEPS = 12;

    /** A faster record is thinned to about so many steps in a round trip, which bounds the work. Tuned on the simulated cases. */
    private static final double ROUND_TRIP_STEPS = 330;

    /** Holds the electrode's echo of both edges of a pulse. Tuned on the simulated cases. */
    private static final double ROUND_TRIPS = 1.19;

    /** The smoothing reaches so many steps each way. Tuned on the simulated cases. */
    private static final int REACH_STEPS = 6;

    /** The first front is the first slope of this share of the steepest. Tuned on the simulated cases. */
    private static final double FIRST_SHARE = 0.5;

    /** In standard deviations of the noise: the first front, and a later one. Noise alone stays below both. Tuned on the simulated cases. */
    private static final double FIRST_CONTRAST = 8;

    private static final double LATER_CONTRAST = 4.5;

    /** A record without noise is given this share of its first front. Tuned on the simulated cases. */
    private static final double TOKEN_NOISE = 3e-4;

    private final Recording record;
    private final Channel channel;
    private final int stride;
    private final int firstSample;
    private final double[] slope;
    private final double noise;
    private final int polarity;

    /** A front: how long after the first one it comes, and its height, which is negative for the opposite polarity. */
    record SlopePeak(double delay, double height) {}

    private SmoothedSlope(Recording record, Channel channel, int stride, int from, double[] slope, double noise) {
        this.record = record;
        this.channel = channel;
        this.stride = stride;
        firstSample = (from + REACH_STEPS) * stride;
        double top = slope[LEAD_STEPS];
        this.slope = Arrays.stream(slope).map(value -> value / top).toArray();
        this.noise = Math.max(TOKEN_NOISE, noise / Math.abs(top));
        polarity = top > 0 ? 1 : -1;
    }

    /** Empty where no front stands clear of a quiet stretch before it. */
    static Optional<SmoothedSlope> of(Recording record, Channel channel, Span span) {
        double roundTripSamples = span.roundTripUs() * record.rateHz() / 1e6;
        int stride = (int) Math.max(1, Math.round(roundTripSamples / ROUND_TRIP_STEPS));
        double[] slope = slopeOf(channel.samples(), stride);
        double[] sizes = Vectors.magnitudes(slope);
        int top = FirstFront.reaching(sizes, 0, 0, FIRST_SHARE);
        int quiet = top - LEAD_STEPS / 2;
        while (top + 1 < slope.length && sizes[top + 1] > sizes[top]) {
            top++;
        }
        if (quiet < LEAD_STEPS || top + 2 * LEAD_STEPS > slope.length) {
            return Optional.empty();
        }
        double noise = Math.sqrt(Arrays.stream(slope, 0, quiet).map(x -> x * x).sum() / quiet);
        if (Vectors.largest(sizes, 0, sizes.length) <= FIRST_CONTRAST * noise) {
            return Optional.empty();
        }
        int from = top - LEAD_STEPS;
        int to = (int) Math.min(slope.length, top + Math.max(2 * LEAD_STEPS, ROUND_TRIPS * roundTripSamples / stride));
        return Optional.of(
                new SmoothedSlope(record, channel, stride, from, Arrays.copyOfRange(slope, from, to), noise));
    }

    double[] slope() {
        return slope;
    }

    double noise() {
        return noise;
    }

    double stepUs() {
        return 1e6 * stride / record.rateHz();
    }

    boolean clipped() {
        return channel.flags().contains(Channel.Flag.CLIPPED);
    }

    /** When the first front is steepest. */
    double first() {
        return summit(slope, LEAD_STEPS);
    }

    /** The later fronts that stand clear of the noise, the highest first. */
    List<SlopePeak> peaks() {
        List<SlopePeak> peaks = new ArrayList<>();
        for (int i = LEAD_STEPS + 1; i < slope.length - 1; i++) {
            double sign = Math.signum(slope[i]);
            if (sign * slope[i] > LATER_CONTRAST * noise
                    && sign * slope[i] > sign * slope[i - 1]
                    && sign * slope[i] >= sign * slope[i + 1]) {
                peaks.add(new SlopePeak(summit(slope, i) - first(), slope[i]));
            }
        }
        peaks.sort(Comparator.comparingDouble(peak -> -Math.abs(peak.height())));
        return peaks;
    }

    /** A front for the evidence, with its polarity relative to the first one's. */
    Evidence.Front front(double delay, int sign, String label) {
        Instant time = record.timeOf(firstSample + (first() + delay) * stride);
        return new Evidence.Front(
                record.id(), time.plusNanos(Math.round(1000 * channel.skewUs())), sign * polarity, label);
    }

    /** The top of the parabola through a peak and its neighbours. */
    static double summit(double[] values, int at) {
        double bend = values[at - 1] - 2 * values[at] + values[at + 1];
        return bend == 0 ? at : at + (values[at - 1] - values[at + 1]) / (2 * bend);
    }

    /** Every {@code stride}th value of the convolution with a Gaussian's derivative. */
    private static double[] slopeOf(float[] samples, int stride) {
        int reach = REACH_STEPS * stride;
        double[] taps = new double[reach + 1];
        Arrays.setAll(taps, k -> k * Math.exp(-Math.pow(k / (SMOOTHING_STEPS * stride), 2) / 2));
        double[] slope = new double[Math.max(0, (samples.length - 2 * reach) / stride)];
        for (int i = 0; i < slope.length; i++) {
            int centre = reach + i * stride;
            for (int k = 1; k <= reach; k++) {
                slope[i] += taps[k] * ((double) samples[centre + k] - samples[centre - k]);
            }
        }
        return slope;
    }
}
