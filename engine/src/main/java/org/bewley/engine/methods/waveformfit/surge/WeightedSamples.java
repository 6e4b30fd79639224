package org.bewley.engine.methods.waveformfit.surge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.engine.methods.waveformfit.surge.CouplerTrace.Signal;
import org.bewley.engine.signal.Vectors;

/**
 * One channel's samples in one window, each divided by its doubt, without the straight baseline that earlier pulses and
 * the converter's ripple leave. The doubt is the noise, and whatever more the model fails to explain.
 */
final class WeightedSamples {
    /** A model's errors stay alike for about half a pulse. */
    private static final double CORRELATED_US = 16;

    /** The fit hides part of the model's error, and both channels share the rest. Tuned on the simulated lines. */
    private static final double HIDDEN_ERROR = 20;

    /** It hides less in a window of several pulses. */
    private static final double HIDDEN_ERROR_OF_SEVERAL = 8;

    /** The doubt at the first front's foot, as a share of that at its peak. */
    private static final double FOOT_SHARE = 0.15;

    /** After the first front's rise, a station's ringing adds that peak's doubt again in each such time. */
    private static final double RINGING_US = 15;

    /** The model's error is first taken as a share of the window's peak, or in an empty window of the channel's. */
    private static final double FIRST_ERROR_SHARE = 0.15;

    private static final double EMPTY_ERROR_SHARE = 0.01;

    /** Weighted, and free of the baseline. */
    final double[] data;

    final double[] line;
    final double[] ground;

    private final double[] raw;
    private final double noise;
    private final double rail;
    private final int block;
    private final boolean first;
    private final double hiddenError;

    /** How the model's error is spread over the window. */
    private final double[] profile;

    private final double[] weights;

    /** The orthonormal weighted baselines. */
    private final double[] level;

    private final double[] slope;

    private double error;

    WeightedSamples(CouplerTrace trace, Signal signal, PulseWindow window) {
        int count = window.count();
        raw = Arrays.copyOfRange(signal.samples(), window.from(), window.from() + count);
        noise = signal.noise();
        rail = signal.rail();
        first = window.holdsFirstFront();
        hiddenError = window.paths().size() > 1 ? HIDDEN_ERROR_OF_SEVERAL : HIDDEN_ERROR;
        block = (int) Math.max(1, CORRELATED_US / trace.sampleUs());
        data = new double[count];
        line = new double[count];
        ground = new double[count];
        weights = new double[count];
        level = new double[count];
        slope = new double[count];
        profile = new double[count];
        double[] sizes =
                Arrays.stream(raw).map(value -> Math.abs(value - raw[0])).toArray();
        double peak = Math.max(noise, Vectors.largest(sizes, 0, count));
        double reached = FOOT_SHARE * peak;
        for (int i = 0; i < count; i++) {
            reached = Math.max(reached, sizes[i]);
            double sinceUs = (window.from() + i) * trace.sampleUs() - trace.frontUs();
            profile[i] = first ? reached / peak * (1 + Math.max(0, sinceUs) / RINGING_US) : 1;
        }
        weigh(Math.max(FIRST_ERROR_SHARE * peak, EMPTY_ERROR_SHARE * signal.peak()));
    }

    /** Takes a model's two modes. */
    void take(double[] lineMode, double[] groundMode, boolean withGround) {
        project(lineMode, line);
        if (withGround) {
            project(groundMode, ground);
        }
    }

    /** Writes the weighted residuals. At a clipped sample, only a model that stays inside the rail is wrong. */
    void residuals(double[] lineMode, double[] groundMode, double lineGain, double groundGain, double[] out, int at) {
        for (int i = 0; i < raw.length; i++) {
            if (weights[i] > 0) {
                out[at + i] = data[i] - lineGain * line[i] - groundGain * ground[i];
            } else {
                double lack = raw[i] - lineGain * lineMode[i] - groundGain * groundMode[i];
                out[at + i] = lack * raw[i] > 0 ? lack / doubt(i) : 0;
            }
        }
    }

    /** Sets the doubt from the residuals that were last written, by their sums over blocks. */
    void reweigh(double[] residuals, int at) {
        double excess = 0;
        int counted = 0;
        for (int from = 0; from < raw.length; from += block) {
            double sum = 0;
            double squares = 0;
            double expected = 0;
            for (int i = from; i < Math.min(raw.length, from + block); i++) {
                double value = residuals[at + i] * doubt(i) / profile[i];
                sum += value;
                squares += value * value;
                expected += noise * noise / (profile[i] * profile[i]);
                counted += weights[i] > 0 ? 1 : 0;
            }
            excess += (sum * sum + squares) / 2 - expected;
        }
        weigh(Math.sqrt(hiddenError * Math.max(0, excess) / Math.max(1, counted)));
    }

    /** The sum, over the samples, of the logarithm of their doubt over their noise. */
    double logDoubt() {
        return IntStream.range(0, raw.length)
                .mapToDouble(i -> Math.log(doubt(i) / noise))
                .sum();
    }

    /** The model in the channel's units, with its baseline. */
    double fitted(int i, double[] residuals, int at) {
        return raw[i] - residuals[at + i] * doubt(i);
    }

    private double doubt(int i) {
        return Math.sqrt(noise * noise + error * error * profile[i] * profile[i]);
    }

    private void weigh(double modelError) {
        error = modelError;
        for (int i = 0; i < raw.length; i++) {
            weights[i] = Math.abs(raw[i]) < rail ? 1 / doubt(i) : 0;
            level[i] = weights[i];
            // Before the first front there is no earlier pulse to leave a slope.
            slope[i] = first ? 0 : weights[i] * i;
        }
        normalise(level);
        remove(level, slope);
        normalise(slope);
        project(raw, data);
    }

    private void project(double[] samples, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = samples[i] * weights[i];
        }
        remove(level, out);
        remove(slope, out);
    }

    private static void remove(double[] unit, double[] from) {
        double part = Vectors.dot(unit, from);
        for (int i = 0; i < from.length; i++) {
            from[i] -= part * unit[i];
        }
    }

    private static void normalise(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector));
        Arrays.setAll(vector, i -> length > 0 ? vector[i] / length : 0);
    }
}
