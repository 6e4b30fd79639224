package org.bewley.engine.network;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.lattice.TimedFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/**
 * The fronts that follow the first in one record. Their lags need no clock.
 *
 * @param picks the highest first
 * @param leastLagUs an earlier echo is lost in the first front
 * @param threshold the least height that is picked, as a share of the first front's
 */
record Echoes(
        Node bus,
        String recordId,
        Instant first,
        List<Pick> picks,
        double leastLagUs,
        double spanUs,
        double threshold) {
    /** Noise passes this many standard deviations about once in ten records. */
    private static final double CONTRAST = 4;

    /** Filters leave ripples of up to this share of the first front, even without noise. Tuned on the simulated networks. */
    private static final double RIPPLE_SHARE = 0.02;

    /** A front and its overshoot last for so many widths of the window. Tuned on the simulated networks. */
    private static final double FRONT_WIDTHS = 4;

    /** For as long again, a lobe below this share of it is its ringing. Tuned on the simulated networks. */
    private static final double RINGING_SHARE = 0.3;

    /** A station's capacitance returns a pulse: a lobe, then one of the other sign up to so many times as high. Tuned on the simulated networks. */
    private static final double SECOND_LOBE = 1.6;

    /** The slow trend is the median over blocks of so many widths. */
    private static final int TREND_WIDTHS = 24;

    /** Echoes are sought for so many travel times of the whole line. */
    private static final double TRAVEL_TIMES = 2.1;

    /** More than these add time and no knowledge. */
    private static final int MOST = 16;

    /** Sampling and a change of shape move a peak by this share of the window, and dispersion by the next of its lag. Tuned on the simulated networks. */
    private static final double WIDTH_SHARE = 0.15;

    private static final double LAG_SHARE = 5e-4;

    /**
     * One front.
     *
     * @param height as a share of the first front's, negative if it moves the other way
     */
    record Pick(double lagUs, double sigmaUs, double height) {}

    /** @param lineUs the sum of the travel times of the line's legs */
    static Optional<Echoes> of(Line line, Recording record, double lineUs) {
        return Arrivals.front(line, record)
                .filter(TimedFront::sharp)
                .flatMap(front -> after(line, record, front, lineUs));
    }

    private static Optional<Echoes> after(Line line, Recording record, TimedFront front, double lineUs) {
        double periodUs = 1e6 / record.rateHz();
        int width = (int) Math.max(2, Math.round(Math.max(2, front.riseUs() / 2) / periodUs));
        int near = (int) Math.round(record.sampleAt(front.time()));
        int wake = (int) (FRONT_WIDTHS * width);
        int from = near - TREND_WIDTHS * width;
        int to = (int) Math.min(front.signals().get(0).length - width, near + TRAVEL_TIMES * lineUs / periodUs + wake);
        if (from < width || to < near + 4 * wake) {
            return Optional.empty();
        }
        double[] slope = alongFirstFront(front.signals(), width, from, to, near - from);
        int top = highest(slope, near - from - width, near - from + 2 * width);
        double[] sizes = Vectors.magnitudes(slope);
        double noise = Noise.ofMagnitudes(sizes, Level.median(sizes));
        double threshold = Math.max(CONTRAST * noise, RIPPLE_SHARE * slope[top]);
        List<Pick> picks = new ArrayList<>();
        int last = top;
        for (int i = top + wake; i < slope.length - wake; i++) {
            boolean peak = sizes[i] > threshold && sizes[i] > sizes[i - 1] && sizes[i] >= sizes[i + 1];
            boolean trails = i - last < wake
                    ? sizes[i] < SECOND_LOBE * sizes[last]
                    : i - last < 2 * wake && sizes[i] < RINGING_SHARE * sizes[last];
            if (peak && !trails && Vectors.largest(sizes, i, i + wake) < SECOND_LOBE * sizes[i]) {
                double lagUs = (between(slope, i) - between(slope, top)) * periodUs;
                double shareOfWidth = Math.hypot(WIDTH_SHARE, noise / sizes[i]);
                picks.add(new Pick(
                        lagUs, Math.hypot(shareOfWidth * width * periodUs, LAG_SHARE * lagUs), slope[i] / slope[top]));
                last = i;
            }
        }
        picks.sort(Comparator.comparingDouble(pick -> -Math.abs(pick.height)));
        return Optional.of(new Echoes(
                Node.station(line, record.station()),
                record.id(),
                front.time(),
                picks.subList(0, Math.min(MOST, picks.size())),
                (wake + width) * periodUs,
                (slope.length - wake - top) * periodUs,
                threshold / slope[top]));
    }

    /** The steps of the mix of signals in which the first front is, less their slow trend. The first front is positive. */
    private static double[] alongFirstFront(List<double[]> signals, int width, int from, int to, int first) {
        double[] mix = new double[to - from];
        for (double[] signal : signals) {
            double[] steps = new double[mix.length];
            Arrays.setAll(
                    steps,
                    i -> Level.mean(signal, from + i, from + i + width)
                            - Level.mean(signal, from + i - width, from + i));
            int block = TREND_WIDTHS * width;
            double[] trend = new double[(steps.length - 1) / block + 1];
            Arrays.setAll(trend, b -> Level.median(steps, b * block, Math.min(steps.length, (b + 1) * block)));
            Arrays.setAll(steps, i -> steps[i] - trend[i / block]);
            double weight = steps[highest(Vectors.magnitudes(steps), first - width, first + 2 * width)];
            Arrays.setAll(mix, i -> mix[i] + weight * steps[i]);
        }
        return mix;
    }

    private static int highest(double[] values, int from, int to) {
        int top = from;
        for (int i = from; i <= to; i++) {
            top = values[i] > values[top] ? i : top;
        }
        return top;
    }

    /** A peak's place between samples, by a parabola. */
    private static double between(double[] values, int top) {
        double bend = values[top - 1] - 2 * values[top] + values[top + 1];
        return top + (bend == 0 ? 0 : Math.max(-0.5, Math.min(0.5, (values[top - 1] - values[top + 1]) / (2 * bend))));
    }

    /** How many fronts per microsecond are as high as a pick: what a match by chance is measured against. */
    double strayDensity(Pick pick) {
        return (picks.indexOf(pick) + 1) / spanUs;
    }

    Evidence.Front front(Pick pick, String label) {
        return new Evidence.Front(recordId, first.plusNanos(Math.round(1e3 * pick.lagUs)), 0, label);
    }
}
