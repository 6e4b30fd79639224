package org.bewley.engine.methods.vmdtet;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.model.recording.Recording;

/**
 * A record's line-mode voltage (eq. 2) around its first front, at about the paper's rate.
 *
 * @param stride the record's samples to one of these
 * @param skipped how many of these precede {@code change}
 * @param sign of the voltage before the fault
 * @param change from that voltage and per unit of it, so that a fault's first front falls
 * @param front the last sample before the middle of the first front
 * @param noise the standard deviation of {@code change} before that front
 * @param grounded whether a ground-mode wave came with it
 */
record Voltage(
        Recording record,
        int stride,
        int skipped,
        int sign,
        double[] change,
        int front,
        double noise,
        boolean grounded) {
    /** The paper's rate. Faster records are thinned to between this and twice this. */
    private static final double PAPER_RATE_HZ = 200e3;

    /** The paper's 2.5 ms, rounded up to suit the FFT. */
    private static final int SEARCHED_SAMPLES = 512;

    /** The fewest samples before the first front that give a level and a noise, and the most that are kept. Tuned on the simulated cases. */
    private static final int FEWEST_QUIET = 24;

    private static final int MOST_QUIET = 48;

    /** A first front moves the voltage by this share or more, which no ripple does, and by this many times the noise. Tuned on the simulated cases. */
    private static final double LEAST_FALL = 0.05;

    private static final double FALL_SIGMAS = 7;

    /** One step of a 16-bit recorder: no record is quieter. */
    private static final double LEAST_NOISE = 3e-5;

    /** A step is over within this many samples of its middle. Tuned on the simulated cases. */
    private static final int RISE = 2;

    /** A step makes at least this share of the fall within four times its rise; a fault behind a reactor makes a quarter. Tuned on the simulated cases. */
    private static final double LEAST_STEP_SHARE = 0.55;

    /** The ground mode of a fault to ground passes this share of the first front within 0.3 ms, however far it has come. Tuned on the simulated cases. */
    private static final double GROUNDED_SHARE = 0.15;

    private static final int GROUNDED_SAMPLES = 60;

    /** The trend at a front is the median slope within this many samples. Tuned on the simulated cases. */
    private static final int TREND = 10;

    /** A break in the slope counts from this share of the first front, and this many times its own noise. Tuned on the simulated cases. */
    private static final double BREAK_SHARE = 0.17;

    private static final double BREAK_SIGMAS = 4.5;

    /** Keeps {@code spanMs} after the first front, or the paper's window if that is longer. */
    static Voltage of(Recording record, double spanMs) throws Unreadable {
        int stride = (int) Math.max(1, record.rateHz() / PAPER_RATE_HZ + 1e-3);
        double[] volts = thinned(Mode.LINE_MODE_VOLTAGE.of(record).orElseThrow(), stride);
        if (volts.length < 2 * MOST_QUIET) {
            throw new Unreadable("the record is too short");
        }
        double steady = Level.median(volts, 0, FEWEST_QUIET);
        int front = firstFront(
                volts,
                Math.max(LEAST_FALL * Math.abs(steady), FALL_SIGMAS * Noise.ofMedianChange(volts, 2 * MOST_QUIET)));
        int quiet = front - 2 * RISE;
        double noise = front < FEWEST_QUIET
                ? Double.NaN
                : Noise.ofSteady(volts, Math.max(0, quiet - SEARCHED_SAMPLES - 1), quiet) / Math.abs(steady);
        if (!(noise * FALL_SIGMAS < 1)) {
            throw new Unreadable("the record does not start with a steady voltage");
        }
        int from = Math.max(0, front - MOST_QUIET);
        int to = (int) Math.max(from + SEARCHED_SAMPLES, front + spanMs / 1000 * record.rateHz() / stride + MOST_QUIET);
        double level = Level.mean(volts, from, quiet);
        double[] change = Arrays.stream(volts, from, Math.min(to, volts.length))
                .map(value -> (value - level) / steady)
                .toArray();
        double[] ground = thinned(Mode.GROUND_MODE_VOLTAGE.of(record).orElseThrow(), stride);
        boolean grounded = shift(ground, quiet, front) > GROUNDED_SHARE * Math.abs(step(volts, front, RISE));
        Voltage voltage = new Voltage(
                record,
                stride,
                from,
                steady > 0 ? 1 : -1,
                change,
                front - from,
                Math.max(LEAST_NOISE, noise),
                grounded);
        if (voltage.fall() <= 0) {
            throw new Unreadable("the voltage first rises, as in a surge; a fault lowers it");
        }
        if (voltage.fall() < -LEAST_STEP_SHARE * step(change, voltage.front, 4 * RISE)) {
            throw new Unreadable("the voltage falls too slowly for a fault on this line");
        }
        return voltage;
    }

    double rateHz() {
        return record.rateHz() / stride;
    }

    Instant timeOf(double sample) {
        return record.timeOf((skipped + sample) * stride);
    }

    /** The samples that the search decomposes. */
    double[] searched() {
        return Arrays.copyOf(change, Math.min(SEARCHED_SAMPLES, change.length / 32 * 32));
    }

    /** The height of the first front. */
    double fall() {
        return fallOf(change);
    }

    /** The same for another signal whose first front is at the same time. */
    double fallOf(double[] signal) {
        return -step(signal, front, RISE);
    }

    /** The largest jump of the voltage within {@code reach} of a time, over and above its trend there. */
    double jumpNear(double time, double reach) {
        int at = (int) time;
        double trend = Level.median(IntStream.rangeClosed(at - TREND, at + TREND)
                .mapToDouble(i -> step(change, i, RISE))
                .toArray());
        return IntStream.rangeClosed((int) (time - reach), (int) (time + reach))
                .mapToObj(i -> step(change, i, RISE) - trend)
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    /** Whether the slope breaks, between the first front and a lag, in a way that another signal's does not. */
    boolean breaksUnlike(double[] other, double lag) {
        // Four samples carry twice the noise of one.
        double threshold = Math.max(BREAK_SHARE * fall(), 2 * BREAK_SIGMAS * noise);
        int from = front + RISE + 1;
        return IntStream.range(from, front + (int) lag - 4 * RISE).anyMatch(i -> {
            // The other's fronts may be half a sample off, and sharper.
            double allowance = IntStream.rangeClosed(Math.max(from, i - RISE), i + RISE)
                            .mapToDouble(near -> Math.abs(slopeBreak(other, near)))
                            .max()
                            .orElseThrow()
                    / 2;
            return Math.abs(slopeBreak(change, i) - slopeBreak(other, i)) > threshold + allowance;
        });
    }

    /** The change over two samples from here, less that over the next two. */
    private static double slopeBreak(double[] signal, int at) {
        return signal[at + 2] - signal[at] - (signal[at + 5] - signal[at + 3]);
    }

    /** The change across the gap after a sample, between means of two samples that are {@code reach} from it. */
    private static double step(double[] signal, int at, int reach) {
        return (held(signal, at + reach)
                        + held(signal, at + reach + 1)
                        - held(signal, at - reach)
                        - held(signal, at - reach + 1))
                / 2;
    }

    private static double held(double[] signal, int at) {
        return signal[Math.max(0, Math.min(signal.length - 1, at))];
    }

    /** The steepest gap of the first change that passes a threshold. */
    private static int firstFront(double[] volts, double threshold) throws Unreadable {
        double[] steps = new double[volts.length - 4 * RISE];
        Arrays.setAll(steps, i -> Math.abs(step(volts, i, RISE)));
        int start = FirstFront.reaching(steps, RISE, Math.nextUp(threshold), 0);
        if (start == steps.length) {
            throw new Unreadable("the voltage has no front that stands out of its noise");
        }
        double sign = Math.signum(step(volts, start, RISE));
        int steepest = start;
        for (int i = start; i <= start + 2 * RISE; i++) {
            if (sign * (volts[i + 1] - volts[i]) > sign * (volts[steepest + 1] - volts[steepest])) {
                steepest = i;
            }
        }
        return steepest;
    }

    /** The largest departure of a signal from its level before a front, over means of a few samples. */
    private static double shift(double[] signal, int quiet, int front) {
        int count = 4 * RISE;
        double before = Level.mean(signal, quiet - 2 * count, quiet);
        return IntStream.range(front, Math.min(front + GROUNDED_SAMPLES, signal.length - count))
                .mapToDouble(i -> Math.abs(Level.mean(signal, i, i + count) - before))
                .max()
                .orElse(0);
    }

    /** Every {@code stride}-th sample, under a triangular window that keeps higher frequencies from folding back. */
    private static double[] thinned(double[] signal, int stride) {
        double[] thinned = new double[signal.length / stride];
        for (int i = 0; i < thinned.length; i++) {
            for (int j = 1 - stride; j < stride; j++) {
                thinned[i] += held(signal, i * stride + j) * (stride - Math.abs(j)) / (stride * stride);
            }
        }
        return thinned;
    }
}
