package org.bewley.engine.signal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One cycle of the power frequency, as measured in a record. The frequency that a file states is often a default.
 *
 * @param samples its length
 */
public record PowerCycle(double samples) {
    /** Grids run at 50 or 60 Hz, and shed load long before they are 5 Hz off. */
    private static final double LEAST_HZ = 45;

    private static final double MOST_HZ = 65;

    /** A quarter of a cycle at 55 Hz. Over that lag the measurement is most sensitive, and blind to odd harmonics. */
    private static final double LAG_S = 0.25 / 55;

    /** Half a cycle at 50 Hz. */
    private static final double CELL_S = 0.01;

    /** Chosen: the share of its energy by which a steady wave may differ from a sinusoid. */
    private static final double DISTORTION = 0.02;

    /** Chosen: load and frequency drift by less than this share of the amplitude from one cycle to the next. */
    private static final double LEAST_CHANGE = 0.03;

    /** Gaussian noise stays below this many times the peak of a few of its samples. */
    private static final double CONTRAST = 4;

    /** Chosen: a fault reaches this share of a record's largest change, even if a reclosure onto it draws more. */
    private static final double MAIN_SHARE = 0.1;

    /** Chosen: a change has begun at this share of the largest. */
    private static final double BEGUN_SHARE = 0.01;

    /** From the first steady wave between two samples. The phases are all voltages or all currents. */
    public static Optional<PowerCycle> first(List<float[]> phases, int from, int to, double rateHz) {
        int cell = (int) Math.ceil(CELL_S * rateHz);
        int span = cell + 2 * lag(rateHz);
        for (int start = from; start + span <= to; start += cell) {
            Optional<PowerCycle> cycle = over(phases, start, start + span, rateHz);
            if (cycle.isPresent()) {
                return cycle;
            }
        }
        return Optional.empty();
    }

    /** Empty unless the wave is steady all the way. A sinusoid obeys x(t - lag) + x(t + lag) = 2 cos(w lag) x(t). */
    public static Optional<PowerCycle> over(List<float[]> phases, int from, int to, double rateHz) {
        int lag = lag(rateHz);
        double middles = 0;
        double products = 0;
        double sides = 0;
        for (float[] phase : phases) {
            for (int i = from + lag; i < to - lag; i++) {
                double side = ((double) phase[i - lag] + phase[i + lag]) / 2;
                middles += (double) phase[i] * phase[i];
                products += side * phase[i];
                sides += side * side;
            }
        }
        double cosine = products / middles;
        double samples = 2 * Math.PI * lag / Math.acos(cosine);
        boolean steady = sides - cosine * products < DISTORTION * middles;
        return steady && rateHz / samples > LEAST_HZ && rateHz / samples < MOST_HZ
                ? Optional.of(new PowerCycle(samples))
                : Optional.empty();
    }

    private static int lag(double rateHz) {
        return (int) Math.max(1, Math.round(LAG_S * rateHz));
    }

    public double radiansPerSample() {
        return 2 * Math.PI / samples;
    }

    /** The sample at which the phases first differ much from the cycle before. Empty if they never do, or do at once. */
    public OptionalInt firstChange(List<float[]> phases, int from, int to) {
        int first = from + (int) samples + 1;
        int half = (int) Math.ceil(samples / 2);
        if (to - first < 2 * half) {
            return OptionalInt.empty();
        }
        double[] change = changes(phases, first, to);
        double peak = Vectors.largest(change, 0, change.length);
        double opening = Vectors.largest(change, 0, Math.max(2, half / 2));
        double loud = Math.max(CONTRAST * opening, LEAST_CHANGE * amplitude(phases, from, first));
        if (!(peak > loud)) {
            return OptionalInt.empty();
        }
        int main = firstAbove(change, 0, Math.max(loud, MAIN_SHARE * peak));
        int calm = Math.max(1, main - half);
        double before = Math.max(opening, Vectors.largest(change, Math.max(0, calm - 2 * half), calm));
        return OptionalInt.of(first
                + Math.min(main, firstAbove(change, calm, Math.max(2 * before, BEGUN_SHARE * peak))));
    }

    /** The cycle before is interpolated along a sinusoid, which is exact even at four samples a cycle. */
    private double[] changes(List<float[]> phases, int first, int to) {
        int whole = (int) samples;
        double step = radiansPerSample();
        double later = Math.sin(step * (1 - (samples - whole))) / Math.sin(step);
        double earlier = Math.sin(step * (samples - whole)) / Math.sin(step);
        double[] change = new double[to - first];
        for (float[] phase : phases) {
            for (int i = first; i < to; i++) {
                double difference = phase[i] - later * phase[i - whole] - earlier * phase[i - whole - 1];
                change[i - first] = Math.max(change[i - first], Math.abs(difference));
            }
        }
        return change;
    }

    private static double amplitude(List<float[]> phases, int from, int to) {
        double largest = 0;
        for (float[] phase : phases) {
            for (int i = from; i < to; i++) {
                largest = Math.max(largest, Math.abs(phase[i]));
            }
        }
        return largest;
    }

    private static int firstAbove(double[] values, int from, double level) {
        int at = from;
        while (at < values.length && !(values[at] > level)) {
            at++;
        }
        return at;
    }
}
