package org.bewley.engine.normalise;

import java.util.Arrays;

/**
 * A channel's window in the file's own numbers, with the figures that its health is judged by.
 *
 * @param stored with its gaps bridged
 * @param missing how many samples were bridged
 * @param repeats the share of samples that equal the one before
 * @param recurringStep the largest change that is found all along the window
 * @param correlation of each sample with the next: near 1 for a waveform, near 0 for noise
 * @param counts whether the numbers are whole, as a converter's are
 */
record ChannelStatistics(
        Input input,
        float[] stored,
        int missing,
        double min,
        double max,
        double mean,
        double deviation,
        double repeats,
        double recurringStep,
        double correlation,
        boolean counts) {

    /** Parts of the window, of which a disturbance leaves some untouched. Tuned on the simulated cases and field events. */
    private static final int CELLS = 16;

    static ChannelStatistics of(Input input, AnalysisWindow window) {
        float[] cut = window.cut(input.analog().stored());
        float[] stored = Gaps.bridged(cut);
        float min = stored[0];
        float max = stored[0];
        double sum = 0;

        for (float number : stored) {
            min = Math.min(min, number);
            max = Math.max(max, number);
            sum += number;
        }
        double mean = sum / stored.length;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < stored.length; i++) {
            squares += (stored[i] - mean) * (stored[i] - mean);
            products += i == 0 ? 0 : (stored[i] - mean) * (stored[i - 1] - mean);
        }
        return new ChannelStatistics(
                input,
                stored,
                Gaps.count(cut),
                min,
                max,
                mean,
                Math.sqrt(squares / stored.length),
                repeats(stored),
                recurringStep(stored),
                products / squares,
                areCounts(cut));
    }

    static boolean areCounts(float[] stored) {
        for (float number : stored) {
            if (number != (float) (long) number && !Float.isNaN(number)) {
                return false;
            }
        }
        return true;
    }

    double range() {
        return max - min;
    }

    /** An amount of stored numbers in primary SI units, to compare channels by. */
    double inSi(double amount) {
        return Math.abs(input.gain()) * amount;
    }

    /** The largest magnitude, in primary SI units. */
    double peakSi() {
        return Math.max(Math.abs(input.value(min)), Math.abs(input.value(max)));
    }

    private static double recurringStep(float[] stored) {
        double[] peaks = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            for (int i = Math.max(1, cell * stored.length / CELLS); i < (cell + 1) * stored.length / CELLS; i++) {
                peaks[cell] = Math.max(peaks[cell], Math.abs((double) stored[i] - stored[i - 1]));
            }
        }
        Arrays.sort(peaks);
        return peaks[CELLS / 8];
    }

    private static double repeats(float[] stored) {
        int equal = 0;
        for (int i = 1; i < stored.length; i++) {
            equal += stored[i] == stored[i - 1] ? 1 : 0;
        }
        return (double) equal / stored.length;
    }
}
