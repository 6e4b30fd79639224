package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Pole;
import org.bewley.model.recording.Channel;

/**
 * One channel around its first front, as the change from its steady value. Voltages and currents are both divided by
 * the steady pole voltage, so no divider's gain matters.
 *
 * @param noise the standard deviation of its noise
 * @param level its steady value, in volts or amperes
 * @param unit the volts by which it was divided
 */
record Waveform(Channel source, Pole pole, boolean voltage, double[] values, double noise, double level, double unit) {
    /** The noise of a perfect record is taken as this share of its range: no model is better than that. */
    private static final double LEAST_NOISE = 1e-4;

    /** A Gaussian is cut off at this many standard deviations. */
    private static final double REACH = 4;

    /** The samples from {@code from} up to {@code to}, of which those before {@code calm} are steady. */
    static Waveform of(Channel channel, Pole pole, int from, int calm, int to, double unit) {
        double[] values = new double[to - from];
        Arrays.setAll(values, i -> channel.samples()[from + i]);
        double level = Level.mean(values, 0, calm - from);
        Arrays.setAll(values, i -> (values[i] - level) / unit);
        // Dense echoes would inflate the first estimate, and the second rests on few samples.
        double noise = Math.min(Noise.despiteFronts(values), 1.5 * Noise.despiteFronts(values, calm - from, 1));
        boolean voltage = channel.role() == pole.voltage();
        double range = Math.max(voltage ? 0.1 : 1e-3, peak(values));
        return new Waveform(channel, pole, voltage, values, Math.max(noise, LEAST_NOISE * range), level, unit);
    }

    double skewUs() {
        return source.skewUs();
    }

    double peak() {
        return peak(values);
    }

    Waveform part(int from, int to) {
        return new Waveform(source, pole, voltage, Arrays.copyOfRange(values, from, to), noise, level, unit);
    }

    /** Every {@code stride}-th sample, after smoothing by a Gaussian of {@code sigma} samples. */
    Waveform smoothed(int stride, double sigma) {
        int reach = (int) Math.ceil(REACH * sigma);
        double[] kernel = new double[2 * reach + 1];
        Arrays.setAll(kernel, i -> Math.exp(-Math.pow((i - reach) / sigma, 2) / 2));
        double total = Arrays.stream(kernel).sum();
        double[] smooth = new double[Math.max(1, (values.length - reach) / stride)];
        for (int i = 0; i < smooth.length; i++) {
            double sum = 0;
            for (int j = Math.max(-reach, -i * stride); j <= reach; j++) {
                sum += kernel[j + reach] * values[i * stride + j];
            }
            smooth[i] = sum / total;
        }
        return new Waveform(source, pole, voltage, smooth, noise / Math.sqrt(stride), level, unit);
    }

    static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Whether a signal is positive where it first reaches a third of its peak. */
    static boolean startsUpward(double[] values) {
        double peak = peak(values);
        return Arrays.stream(values)
                        .filter(value -> Math.abs(value) >= peak / 3)
                        .findFirst()
                        .orElseThrow()
                > 0;
    }
}
