package org.bewley.engine.methods.waveformfit.surge;

import java.util.Arrays;
import java.util.Optional;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** One surge channel, and where its pulses stand out of the noise and the converter's commutation spikes. */
final class CouplerChannel {
    /** Means over this time keep a pulse that has crossed a line, and lose most crosstalk and ringing. */
    private static final double BLOCK_US = 6;

    /** Holds one commutation of a twelve-pulse converter at 50 Hz. */
    private static final double COMMUTATION_US = 1700;

    /** Commutation spikes reach this many times the recurring peaks, and an event's largest pulse twice that. */
    private static final double SPIKE_CONTRAST = 2.5;

    private static final double EVENT_CONTRAST = 2 * SPIKE_CONTRAST;

    /** A first front has this share of the largest pulse; precursors in the field records have a few percent. */
    private static final double FIRST_SHARE = 0.15;

    /** Noise stays below this many standard deviations over the few dozen blocks that one arrival may lie in. */
    private static final double NOISE_SIGMAS = 4;

    /** The peak that noise alone makes in each cell. */
    private static final double LEAST_PEAK_SIGMAS = 2.5;

    /** A pulse that has crossed 2,000 km peaks within this time. */
    private static final double RISE_US = 24;

    /** An unclipped channel is preferred to a clipped one unless it is this many times fainter. */
    private static final double CLIPPED_WORTH = 4;

    /** The share of one channel's first pulse that a like channel's explains. */
    private static final double ALIKE = 0.9;

    final Recording record;
    final Channel channel;

    private final int block;
    private final double[] changes;
    private final double noise;
    private final double recurring;
    private final double peak;

    CouplerChannel(Recording record, Channel channel) {
        this.record = record;
        this.channel = channel;
        block = (int) Math.max(1, Math.round(BLOCK_US * record.rateHz() / 1e6));
        double[] means = means(0, channel.samples().length / block, block);
        changes = new double[means.length - 1];
        Arrays.setAll(changes, i -> Math.abs(means[i + 1] - means[i]));
        peak = Vectors.largest(changes, 0, changes.length);
        int cell = (int) Math.min(COMMUTATION_US * record.rateHz() / 1e6 / block, changes.length);
        double[] peaks = new double[changes.length / cell];
        Arrays.setAll(peaks, i -> Vectors.largest(changes, i * cell, (i + 1) * cell));
        Arrays.sort(peaks);
        noise = Math.max(1e-5 * peak, Level.median(changes) / Noise.MEDIAN_PER_SIGMA);
        // A record of one cell cannot show what recurs.
        recurring = Math.max(LEAST_PEAK_SIGMAS * noise, peaks.length < 2 ? 0 : peaks[peaks.length / 4]);
    }

    /** The largest pulse over the peaks that recur all along the record. */
    double contrast() {
        return peak > 0 ? peak / recurring : 0;
    }

    /** The largest pulse over the noise, and less for a channel whose pulses have lost their tops. */
    double clearness() {
        return peak > 0 ? peak / noise / (channel.flags().contains(Channel.Flag.CLIPPED) ? CLIPPED_WORTH : 1) : 0;
    }

    /** A clipped pulse is larger than it looks, so it need only exceed the spikes. */
    boolean showsEvent() {
        return contrast() > (channel.flags().contains(Channel.Flag.CLIPPED) ? SPIKE_CONTRAST : EVENT_CONTRAST);
    }

    /** The sample at which the event's first front begins. */
    double firstFront() {
        return foot(FirstFront.reaching(changes, 0, SPIKE_CONTRAST * recurring, FIRST_SHARE));
    }

    /** The sample at which the largest pulse between two samples begins, if it stands out of the noise. */
    Optional<Double> pulseBetween(double from, double to) {
        int first = (int) Math.max(0, from / block);
        double largest = Vectors.largest(changes, first, (int) (to / block));
        return largest > NOISE_SIGMAS * noise
                ? Optional.of(foot(FirstFront.reaching(changes, first, largest / 2, 0)))
                : Optional.empty();
    }

    /** Whether a pulse between two samples is too large for a commutation spike. */
    boolean standsOutBetween(double from, double to) {
        return Vectors.largest(changes, (int) (from / block), (int) (to / block)) > SPIKE_CONTRAST * recurring;
    }

    /** Whether another channel of the record shows the pulse at a sample in the same shape, as one model must fit both. */
    boolean resembles(CouplerChannel other, double front) {
        int count = (int) Math.min(2 * RISE_US * record.rateHz() / 1e6, channel.samples().length - front);
        double[] own = means((int) front, count, 1);
        double[] others = other.means((int) front, count, 1);
        return equals(other)
                || Math.pow(Vectors.dot(own, others), 2) >= ALIKE * Vectors.dot(own, own) * Vectors.dot(others, others);
    }

    /** The means of {@code count} runs of {@code width} samples. */
    double[] means(int from, int count, int width) {
        float[] samples = channel.samples();
        double[] means = new double[count];
        for (int i = 0, at = from; i < count; i++) {
            for (int k = 0; k < width; k++) {
                means[i] += samples[at++];
            }
            means[i] /= width;
        }
        return means;
    }

    /** Where the pulse around a change first reaches a third of its height. */
    private double foot(int change) {
        int from = Math.max(0, Math.min(change, changes.length - 1) - 2) * block;
        int rise = (int) Math.ceil(RISE_US * record.rateHz() / 1e6);
        double[] pulse = means(from, Math.min(3 * block + rise, channel.samples().length - from), 1);
        return from + foot(pulse, Level.mean(pulse, 0, block));
    }

    /** The sample at which a pulse first departs from a level by a third of its height. */
    static double foot(double[] pulse, double level) {
        double[] sizes =
                Arrays.stream(pulse).map(value -> Math.abs(value - level)).toArray();
        double third = Vectors.largest(sizes, 0, sizes.length) / 3;
        int at = FirstFront.reaching(sizes, 0, third, 0);
        return at == 0 ? 0 : at - (sizes[at] - third) / (sizes[at] - sizes[at - 1]);
    }
}
