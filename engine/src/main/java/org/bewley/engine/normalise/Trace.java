package org.bewley.engine.normalise;

import java.util.Arrays;

/**
 * A channel's window in the file's own numbers, with the figures that its health is judged by.
 *
 * @param stored with its gaps bridged
 * @param missing how many samples were bridged
 * @param typicalStep the median change from one sample to the next
 * @param correlation of each sample with the next: near 1 for a waveform, near 0 for noise
 * @param counts whether the numbers are whole, as a converter's are
 */
record Trace(
        Input input,
        float[] stored,
        int missing,
        double min,
        double max,
        double mean,
        double deviation,
        double typicalStep,
        double correlation,
        boolean counts) {
    /** Enough steps for a median. */
    private static final int SAMPLED_STEPS = 1001;

    static Trace of(Input input, Window window) {
        float[] cut = window.cut(input.analog().stored());
        float[] stored = Gaps.bridged(cut);
        float min = stored[0];
        float max = stored[0];
        double sum = 0;
        boolean counts = true;
        for (float number : cut) {
            counts &= Float.isNaN(number) || number == (float) (long) number;
        }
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
        return new Trace(
                input,
                stored,
                Gaps.count(cut),
                min,
                max,
                mean,
                Math.sqrt(squares / stored.length),
                typicalStep(stored),
                products / squares,
                counts);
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

    private static double typicalStep(float[] stored) {
        double[] steps = new double[Math.min(SAMPLED_STEPS, stored.length - 1)];
        for (int i = 0; i < steps.length; i++) {
            int at = (int) ((long) i * (stored.length - 1) / steps.length);
            steps[i] = Math.abs((double) stored[at + 1] - stored[at]);
        }
        Arrays.sort(steps);
        return steps[steps.length / 2];
    }
}
