package org.bewley.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.RunningSum;
import org.bewley.engine.signal.Vectors;

/**
 * Where a trace's first front is, to the nearest few samples. It is the earliest step that is comparable with the
 * largest, so precursors and commutation spikes are passed over, and a larger second front does not displace it.
 *
 * @param sample the top of the step's response
 * @param width the samples averaged on each side of the step
 * @param contrast the largest step, in standard deviations of the noise
 * @param durationUs how long the front takes to rise
 */
record FirstStep(FrontSignals trace, int sample, int width, double contrast, double durationUs) {
    /**
     * Precursors and valve spikes reach a few percent of the largest front; a first front has a third or more. Tuned on the simulated cases
     * and field events.
     */
    private static final double FIRST_FRONT_SHARE = 0.15;
    /** Gaussian noise stays below this in a million samples. */
    private static final double NOISE_CEILING = 5.5;
    /** Below this contrast, the largest step is not taken for a front. Tuned on the simulated cases and field events. */
    private static final double MIN_CONTRAST = 8;
    /** At this contrast, a front of the least share is clear of the noise, and wider averages only blur it. Tuned on the simulated cases and field events. */
    private static final double AMPLE_CONTRAST = 60;
    /** About the rise of a front after 200 km of cable, the slowest that is worth timing. Tuned on the simulated cases and field events. */
    private static final double WIDEST_US = 64;
    /**
     * No recorder resolves less than this share of its largest step; it stands in for noise in a clean signal. Tuned on the simulated cases
     * and field events.
     */
    private static final double RESOLUTION = 1e-4;

    /**
     * Where echoes fill a record, its head shows the noise: this many steps or more, allowing for their being few. Tuned on the simulated
     * cases and field events.
     */
    private static final int HEAD_STEPS = 24;

    private static final double HEAD_ALLOWANCE = 1.4;

    /** Behind the largest capacitance at a terminal, a front is within 2% of its top after this time. */
    private static final double SETTLED_US = 25;

    /** A step keeps this share of its height for so long, even before a converter's filter. Tuned on the simulated in-service lines. */
    private static final double STEP_SHARE = 0.6;

    /** No station passes a sharper front, so narrower means of a fast record see only its noise. Tuned on the real AC events. */
    private static final double NARROWEST_US = 1;

    /** A record is cut into so many parts to measure a converter's flicker. Most lie away from any front. */
    private static final int FLICKER_PARTS = 16;

    /** On an AC line no echo is twice its first front, so a step below this share of a later one may be a blip. From the lattice. */
    private static final double BLIP_SHARE = 0.5;

    /** After a blip the signal is within this many times its earlier noise. A fault keeps it far above. Tuned on the real AC events. */
    private static final double CALM = 2;

    /** Empty when no step stands out of the noise. */
    static Optional<FirstStep> of(FrontSignals trace) {
        List<Sums> sums = trace.signals().stream().map(Sums::of).toList();
        double widest = Math.min(WIDEST_US / trace.periodUs(), trace.length() / 16.0);
        Optional<FirstStep> best = Optional.empty();
        int narrowest = Integer.highestOneBit((int) Math.max(1, Math.min(widest, NARROWEST_US / trace.periodUs())));
        for (int width = narrowest; width <= Math.max(1, widest); width *= 2) {
            double[] steps = steps(sums, trace.length(), width);
            double contrast = Vectors.largest(steps, 0, steps.length);
            if (contrast > best.map(FirstStep::contrast).orElse(MIN_CONTRAST) && !repeats(trace, steps, contrast)) {
                best = Optional.of(earliest(trace, steps, width, contrast));
            }
            if (contrast >= AMPLE_CONTRAST) {
                break;
            }
        }
        return best;
    }

    /** The time from 10% of the front until it last passes 80%, less the sample by which any recorder spreads a step. Infinite for a pulse, as of a stroke that flashes over, whose rise ends with the pulse. */
    double riseUs() {
        int reach = width + 2 + (int) (SETTLED_US / trace.periodUs());
        int from = Math.max(1, sample - reach);
        double[] signal = trace.signals().get(0);
        double before = Level.median(signal, Math.max(0, from - reach), from);
        double[] moved = Arrays.stream(signal, from, Math.min(signal.length, sample + reach))
                .map(value -> Math.abs(value - before))
                .toArray();
        if (moved[moved.length - 1] < Vectors.largest(moved, 0, moved.length) * STEP_SHARE) {
            return Double.POSITIVE_INFINITY;
        }
        double samples =
                rising(moved, 0.8).max().orElse(0) - rising(moved, 0.1).min().orElse(0);
        return Math.sqrt(Math.max(0, samples * samples - 1)) * trace.periodUs();
    }

    /** Where values rise through a share of their largest, between samples. */
    private static DoubleStream rising(double[] values, double share) {
        double level = share * Vectors.largest(values, 0, values.length);
        return IntStream.range(1, values.length)
                .filter(i -> values[i - 1] < level && values[i] >= level)
                .mapToDouble(i -> i - (values[i] - level) / (values[i] - values[i - 1]));
    }

    private static FirstStep earliest(FrontSignals trace, double[] steps, int width, double contrast) {
        int from = FirstFront.reaching(steps, 0, NOISE_CEILING, FIRST_FRONT_SHARE);
        if (trace.alternating()) {
            from = pastBlips(steps, from, (int) Math.ceil(trace.sensor().ringingUs / trace.periodUs()) + 2 * width);
        }
        int top = from;
        int to = from;
        for (; to < steps.length && steps[to] > steps[top] / 2; to++) {
            top = steps[to] > steps[top] ? to : top;
        }
        for (from = top; from > 0 && steps[from - 1] > steps[top] / 2; ) {
            from--;
        }
        double span = to - from;
        return new FirstStep(
                trace, top, width, contrast, Math.sqrt(Math.max(0, span * span - width * width)) * trace.periodUs());
    }

    /**
     * The start of the first step that is no blip. A blip, as of corona or a discharge in the station, is small beside the main front, and
     * has died away before it.
     *
     * @param ringing the samples for which a step rings
     */
    private static int pastBlips(double[] steps, int first, int ringing) {
        int main = FirstFront.reaching(steps, first, NOISE_CEILING, BLIP_SHARE);
        if (main - first < 3 * ringing || first < ringing) {
            return first;
        }
        int calmUntil = main - ringing;
        double noise = Medians.of(steps, Math.max(0, first - (main - first)), first);
        return Medians.of(steps, calmUntil - ringing, calmUntil) < CALM * noise
                ? FirstFront.reaching(steps, calmUntil, NOISE_CEILING, FIRST_FRONT_SHARE)
                : first;
    }

    /** A fault's pulses die away. Those that fill every quarter of a record come from the valves. */
    private static boolean repeats(FrontSignals trace, double[] steps, double contrast) {
        boolean everywhere = trace.sensor() == Sensor.PULSES;
        for (int quarter = 0; quarter < 4 && everywhere; quarter++) {
            everywhere =
                    Vectors.largest(steps, quarter * steps.length / 4, (quarter + 1) * steps.length / 4) > contrast / 3;
        }
        return everywhere;
    }

    /** The mean after each sample less the mean before it, in standard deviations, pooled over the signals. */
    private static double[] steps(List<Sums> signals, int length, int width) {
        double[] pooled = new double[length];
        for (Sums sums : signals) {
            double[] step = changes(sums.despiked, width);
            // The median of three hides some noise, so the noise is taken before it.
            double[] raw = changes(sums.raw, width);
            double[] head = Arrays.copyOf(raw, Math.min(raw.length, Math.max(HEAD_STEPS * width, raw.length / 8)));
            double noise = Math.min(
                    Noise.ofMagnitudes(raw, Medians.of(raw)),
                    HEAD_ALLOWANCE * Noise.ofMagnitudes(head, Medians.of(head)));
            noise = Math.max(noise, sums.coarse ? flicker(raw) : 0);
            noise = Math.max(noise, RESOLUTION * Vectors.largest(step, 0, step.length));
            double weight = noise > 0 ? 1 / (noise * noise * signals.size()) : 0;
            for (int i = 0; i < step.length; i++) {
                pooled[i + width] += weight * step[i] * step[i];
            }
        }
        Arrays.setAll(pooled, i -> Math.sqrt(pooled[i]));
        return pooled;
    }

    /** The usual root mean square of the steps. Where most are zero, their median says nothing of the noise. */
    private static double flicker(double[] steps) {
        int part = Math.max(1, steps.length / FLICKER_PARTS);
        double[] squares = new double[steps.length / part];
        for (int i = 0; i < squares.length * part; i++) {
            squares[i / part] += steps[i] * steps[i] / part;
        }
        return Math.sqrt(Medians.of(squares));
    }

    /** The sizes of the steps, less the signal's steady drift. */
    private static double[] changes(RunningSum sum, int width) {
        double[] step = sum.steps(width);
        double drift = Medians.of(step);
        for (int i = 0; i < step.length; i++) {
            step[i] = Math.abs(step[i] - drift);
        }
        return step;
    }

    /**
     * Running sums of a signal, and of the median of each three samples, in which one corrupt sample is not a front.
     *
     * @param coarse whether most samples repeat the one before, as with a converter of 8 bits
     */
    private record Sums(RunningSum raw, RunningSum despiked, boolean coarse) {
        static Sums of(double[] signal) {
            double[] despiked = new double[signal.length];
            int repeats = 0;
            for (int i = 0; i < signal.length; i++) {
                int at = Math.max(1, Math.min(signal.length - 2, i));
                double low = Math.min(signal[at - 1], signal[at + 1]);
                double high = Math.max(signal[at - 1], signal[at + 1]);
                despiked[i] = Math.max(low, Math.min(high, signal[at]));
                repeats += signal[at] == signal[at - 1] ? 1 : 0;
            }
            return new Sums(
                    new RunningSum(signal, signal[1]),
                    new RunningSum(despiked, signal[1]),
                    2 * repeats > signal.length);
        }
    }
}
