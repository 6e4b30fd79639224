package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.Optional;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.recording.Recording;

/**
 * The line-mode voltage from just before its first front, as its change over its steady value.
 *
 * @param first the sample of the record at which the values begin
 * @param onset where the front is half done, in samples of the values
 */
record VoltageDrop(double[] values, int first, double onset) {
    /** Kept before the front. Tuned on the simulated cases. */
    static final int LEAD = 4;

    /** So many samples before those give the steady value. Tuned on the simulated cases. */
    private static final int STEADY = 8;

    /** The first front is the first change of this share of the steepest. Tuned on the simulated cases. */
    private static final double FRONT_SHARE = 0.25;

    /** An anti-alias filter spreads a front over so many samples. Tuned on the simulated cases. */
    private static final int FRONT_SAMPLES = 3;

    /** A fault takes at least this share of the voltage at once; ripple and noise take less. Tuned on the simulated cases. */
    private static final double LEAST_DROP = 0.03;

    /** It is also so many times the largest change between the steady samples. Tuned on the simulated cases. */
    private static final double CONTRAST = 4;

    /** Empty unless the voltage is steady and then drops at once. The values end early if the record does. */
    static Optional<VoltageDrop> find(Recording record, int samples) {
        return Mode.LINE_MODE_VOLTAGE.of(record).flatMap(volts -> find(volts, samples));
    }

    private static Optional<VoltageDrop> find(double[] volts, int samples) {
        double[] changes = Vectors.changes(volts, volts.length);
        int front = 1 + FirstFront.reaching(changes, 0, 0, FRONT_SHARE);
        int first = front - LEAD;
        if (first < STEADY || front + FRONT_SAMPLES > volts.length) {
            return Optional.empty();
        }
        double steady = Arrays.stream(volts, first - STEADY, first).average().orElseThrow();
        double[] values = Arrays.stream(volts, first, Math.min(volts.length, first + samples))
                .map(value -> (value - volts[first]) / steady)
                .toArray();
        double drop = -Arrays.stream(values, LEAD, LEAD + FRONT_SAMPLES).min().orElseThrow();
        double calm = Vectors.largest(changes, first - STEADY, first - 1) / Math.abs(steady);
        if (!(drop > Math.max(LEAST_DROP, CONTRAST * calm))) {
            return Optional.empty();
        }
        int half = 1;
        while (-values[half] < drop / 2) {
            half++;
        }
        return Optional.of(
                new VoltageDrop(values, first, half - (values[half] + drop / 2) / (values[half] - values[half - 1])));
    }
}
