package org.bewley.engine.crosscheck;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** A channel with its record, which tells where the steady state ends. */
record RecordedChannel(Recording record, Channel channel) {
    /** A record's onset is rough, so only this share of what comes before it counts as steady. */
    private static final double STEADY_SHARE = 0.75;

    /** Fewer samples do not show a level against its noise. */
    private static final int LEAST_SAMPLES = 6;

    /** So many samples, evenly spread, give a level to a twentieth of its noise. */
    private static final int MOST_SAMPLES = 400;

    /** A direct voltage or current stands this many times above its ripple and noise. An engineering estimate. */
    private static final double LEVEL_OVER_NOISE = 6;

    /** No overvoltage is four times the working voltage, but what is induced in an idle conductor dwarfs its level. */
    private static final double VOLTAGE_OF_PEAK = 0.25;

    /** A transducer's offset stays below this share of a fault's current. An engineering estimate. */
    private static final double CURRENT_OF_PEAK = 0.01;

    String name() {
        return channel.name();
    }

    String unit() {
        return channel.role().unit();
    }

    double at(int sample) {
        return channel.samples()[sample];
    }

    int onset() {
        return (int) Math.max(0, Math.min(record.sampleCount(), record.sampleAt(record.onset())));
    }

    /** The samples of the steady state. A record whose onset is at its start may be steady throughout. */
    int steadyCount() {
        int count = (int) (STEADY_SHARE * onset());
        return count < LEAST_SAMPLES ? record.sampleCount() / 2 : count;
    }

    /** The samples between those of {@link #steady}. */
    int stride() {
        return 1 + steadyCount() / MOST_SAMPLES;
    }

    double[] steady() {
        int stride = stride();
        double[] values = new double[steadyCount() / stride];
        Arrays.setAll(values, i -> at(i * stride));
        return values;
    }

    double mean() {
        return Arrays.stream(steady()).average().orElse(0);
    }

    double deviation() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(steady())
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    /** The direct voltage or load current before the event; empty where the channel shows none. */
    OptionalDouble level() {
        double mean = mean();
        return steadyCount() >= LEAST_SAMPLES && Math.abs(mean) > LEVEL_OVER_NOISE * deviation() && isWorking(mean)
                ? OptionalDouble.of(mean)
                : OptionalDouble.empty();
    }

    /** Whether a steady amplitude is more than an offset, or than what a neighbour induces. */
    boolean isWorking(double amplitude) {
        return Math.abs(amplitude) > (unit().equals("V") ? VOLTAGE_OF_PEAK : CURRENT_OF_PEAK) * peak();
    }

    double peak() {
        float peak = 0;
        for (float sample : channel.samples()) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }
}
