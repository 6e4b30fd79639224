package org.bewley.engine.methods.waveformfit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/**
 * One record's modes around its first front, as changes from their steady values. Voltages are in units of the steady pole voltage,
 * so no sensor's gain matters.
 *
 * @param firstSample the record's sample at which the trace starts
 * @param stride the record's samples per sample of the trace
 * @param blur the standard deviation of the Gaussian that smoothed it, in the record's samples
 * @param onsetSample the record's sample at the middle of the first front
 * @param steady the positive and the negative pole's steady voltage
 */
record Trace(
        Recording record,
        int firstSample,
        int stride,
        double blur,
        double onsetSample,
        Steady steady,
        List<Signal> signals) {
    /** Fewer samples before or after the front do not give a noise level or a shape. */
    private static final int LEAST_SAMPLES = 12;

    /** The noise of a perfect record is taken as this share of its range: no model is better than that. */
    private static final double LEAST_NOISE = 1e-4;

    /** A line is live when its poles stand this many times the noise apart. The model needs that voltage as its source. */
    private static final double LIVE = 10;

    /** A Gaussian of this many strides leaves little above the new half rate. */
    private static final double BLUR = 0.7;

    /** One mode, with the standard deviation of its noise and the steady value that was taken off. */
    record Signal(Mode mode, double[] values, double noise, double level) {
        boolean voltage() {
            return mode == Mode.LINE_MODE_VOLTAGE || mode == Mode.GROUND_MODE_VOLTAGE;
        }

        /** The sign where the signal first reaches a third of its peak. */
        boolean startsUpward() {
            double peak = Arrays.stream(values).map(Math::abs).max().orElseThrow();
            return Arrays.stream(values)
                            .filter(value -> Math.abs(value) >= peak / 3)
                            .findFirst()
                            .orElseThrow()
                    > 0;
        }

        boolean lineMode() {
            return mode == Mode.LINE_MODE_VOLTAGE || mode == Mode.LINE_MODE_CURRENT;
        }
    }

    /** The poles' voltages before the event, in units of {@code volts}. */
    record Steady(double positive, double negative, double volts) {
        /** Poles this close are taken as equal, and the difference as their dividers' error. */
        private static final double BALANCED = 0.05;

        static Steady of(double positiveVolts, double negativeVolts) {
            double volts = Math.max(Math.abs(positiveVolts), Math.abs(negativeVolts));
            double sign = Math.signum(positiveVolts);
            return Math.abs(positiveVolts + negativeVolts) < BALANCED * volts
                    ? new Steady(sign, -sign, Math.abs(positiveVolts - negativeVolts) / 2)
                    : new Steady(positiveVolts / volts, negativeVolts / volts, volts);
        }

        double across(FaultType path) {
            return path == FaultType.POLE_TO_POLE
                    ? positive - negative
                    : path == FaultType.NEGATIVE_TO_GROUND ? negative : positive;
        }
    }

    /** Whether a record has both of a mode's channels, whole and true to scale. */
    static boolean measures(Recording record, Mode mode) {
        return record.sampleCount() > 2 * LEAST_SAMPLES
                && mode.roles().stream()
                        .allMatch(role -> record.channel(role)
                                .filter(channel -> !channel.flags().contains(Channel.Flag.CLIPPED))
                                .isPresent());
    }

    /** From a little before the first front to at most {@code seconds} after it; empty without a front that has room on both sides. */
    static Optional<Trace> of(Recording record, double seconds) {
        double[] lineMode = Mode.LINE_MODE_VOLTAGE.of(record).orElseThrow();
        OptionalDouble found = FirstFront.find(lineMode, record.rateHz());
        int onset = (int) found.orElse(0);
        if (onset < LEAST_SAMPLES || onset + LEAST_SAMPLES > record.sampleCount()) {
            return Optional.empty();
        }
        int after = Math.max(LEAST_SAMPLES, Math.min(record.sampleCount() - onset, (int) (seconds * record.rateHz())));
        int first = Math.max(0, onset - Math.max(2 * LEAST_SAMPLES, after / 8));
        int calm = first + (onset - first) * 3 / 4;
        double positiveVolts = Level.mean(
                record.channel(ChannelRole.POSITIVE_VOLTAGE).orElseThrow().values(), first, calm);
        double negativeVolts = Level.mean(
                record.channel(ChannelRole.NEGATIVE_VOLTAGE).orElseThrow().values(), first, calm);
        if (Math.abs(positiveVolts - negativeVolts) <= LIVE * Noise.despiteFronts(lineMode)) {
            return Optional.empty();
        }
        Steady steady = Steady.of(positiveVolts, negativeVolts);
        Recording perUnit = scaled(record, steady, positiveVolts, negativeVolts);
        List<Signal> signals = new ArrayList<>();
        for (Mode mode : List.of(
                Mode.LINE_MODE_VOLTAGE, Mode.GROUND_MODE_VOLTAGE, Mode.LINE_MODE_CURRENT, Mode.GROUND_MODE_CURRENT)) {
            if (measures(record, mode)) {
                double[] whole = mode.of(perUnit).orElseThrow();
                double level = Level.mean(whole, first, calm);
                double[] values = Arrays.stream(whole, first, onset + after)
                        .map(value -> value - level)
                        .toArray();
                double range = Math.max(
                        signals.isEmpty() ? 0 : 1e-3,
                        Arrays.stream(values).map(Math::abs).max().orElseThrow());
                double noise = Math.min(
                        Noise.despiteFronts(values), 1.5 * Noise.despiteFronts(Arrays.copyOf(values, calm - first)));
                signals.add(new Signal(mode, values, Math.max(noise, LEAST_NOISE * range), level));
            }
        }
        return Optional.of(new Trace(record, first, 1, 0, found.getAsDouble(), steady, signals));
    }

    Instant start() {
        return record.timeOf(firstSample);
    }

    End end() {
        return record.end();
    }

    int length() {
        return signals.get(0).values().length;
    }

    double rateHz() {
        return record.rateHz() / stride;
    }

    double onsetSeconds() {
        return (onsetSample - firstSample) / record.rateHz();
    }

    /** This trace smoothed and thinned to at most so many samples. Only an unsmoothed trace can be. */
    Trace blurred(int samples) {
        int step = (length() + samples - 1) / samples;
        if (step == 1) {
            return this;
        }
        double sigma = BLUR * step;
        int reach = (int) Math.ceil(4 * sigma);
        double[] kernel = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
                .toArray();
        double total = Arrays.stream(kernel).sum();
        List<Signal> smooth = new ArrayList<>();
        for (Signal signal : signals) {
            double[] values = new double[Math.max(1, (length() - reach) / step)];
            for (int i = 0; i < values.length; i++) {
                for (int j = Math.max(-reach, -i * step); j <= reach; j++) {
                    values[i] += kernel[j + reach] / total * signal.values()[i * step + j];
                }
            }
            smooth.add(new Signal(signal.mode(), values, signal.noise() / Math.sqrt(step), signal.level()));
        }
        return new Trace(record, firstSample, step, sigma, onsetSample, steady, smooth);
    }

    /** The share of a cosine coefficient's amplitude that the smoothing let through. */
    double passed(int coefficient) {
        return Math.exp(-Math.pow(Math.PI * coefficient / length() * blur / stride, 2) / 2);
    }

    /** Only the first front and what follows it at once: a share of the time after it, and a quarter as much before. */
    Trace opening(double share) {
        int onset = (int) onsetSample - firstSample;
        int after = Math.max(LEAST_SAMPLES, (int) (share * (length() - onset)));
        int from = Math.max(0, onset - Math.max(LEAST_SAMPLES / 2, after / 4));
        return part(from, onset + after);
    }

    /** Some of the samples alone. */
    Trace part(int from, int to) {
        return new Trace(
                record,
                firstSample + from * stride,
                stride,
                blur,
                onsetSample,
                steady,
                signals.stream()
                        .map(signal -> new Signal(
                                signal.mode(),
                                Arrays.copyOfRange(signal.values(), from, to),
                                signal.noise(),
                                signal.level()))
                        .toList());
    }

    private static Recording scaled(Recording record, Steady steady, double positiveVolts, double negativeVolts) {
        List<Channel> channels = new ArrayList<>();
        for (Channel channel : record.channels()) {
            double factor = channel.role() == ChannelRole.POSITIVE_VOLTAGE && positiveVolts != 0
                    ? steady.positive() / positiveVolts
                    : channel.role() == ChannelRole.NEGATIVE_VOLTAGE && negativeVolts != 0
                            ? steady.negative() / negativeVolts
                            : 1 / steady.volts();
            float[] samples = channel.samples().clone();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) (samples[i] * factor);
            }
            channels.add(new Channel(channel.name(), channel.role(), samples, channel.skewUs(), channel.flags()));
        }
        return record.withChannels(record.start(), channels);
    }
}
