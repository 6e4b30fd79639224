package org.bewley.engine.methods.zone;

import java.util.Arrays;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Vectors;

/**
 * A signal's change since before an event.
 *
 * @param onset the sample at which the event became plain
 * @param noise the standard deviation of one sample
 */
record SignalChange(double[] values, double rateHz, int onset, double noise) {
    /** The paper's sampling rate. */
    static final double PAPER_HZ = 40e3;

    /** The mean of every {@code count} samples. */
    SignalChange averaged(int count) {
        double[] means = new double[values.length / count];
        Arrays.setAll(means, i -> mean(i * count, (i + 1) * count));
        return new SignalChange(means, rateHz / count, onset / count, noise / Math.sqrt(count));
    }

    /** At about the paper's rate, unless the record is slower. */
    SignalChange atPaperRate() {
        return averaged(Math.max(1, (int) Math.round(rateHz / PAPER_HZ)));
    }

    /** This trace and another at the same times, each with its weight. */
    SignalChange mixed(double weight, SignalChange other, double otherWeight) {
        double[] sum = new double[values.length];
        Arrays.setAll(sum, i -> weight * values[i] + otherWeight * other.values[i]);
        return new SignalChange(sum, rateHz, onset, Math.hypot(weight * noise, otherWeight * other.noise));
    }

    /** The integral over time. Its noise is a slow drift, which is left uncounted. */
    SignalChange integral() {
        double[] sums = new double[values.length];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + (values[i - 1] + values[i]) / 2 / rateHz;
        }
        return new SignalChange(sums, rateHz, onset, 0);
    }

    /** The sample so long after the onset, kept within the trace. */
    int after(double seconds) {
        return Math.max(0, Math.min(values.length, onset + (int) Math.round(seconds * rateHz)));
    }

    double mean(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum / (to - from);
    }

    /** The greatest magnitude before a sample. */
    double peak(int before) {
        return Vectors.largest(Vectors.magnitudes(values), 0, before);
    }

    double peak() {
        return peak(values.length);
    }

    /** The first sample of at least this magnitude, or the trace's length. */
    int reaching(double level) {
        return FirstFront.reaching(Vectors.magnitudes(values), 0, level, 0);
    }
}
