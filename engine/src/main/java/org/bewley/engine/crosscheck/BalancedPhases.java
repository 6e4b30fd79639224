package org.bewley.engine.crosscheck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.model.grid.ChannelRole;

/**
 * Three voltages or currents that are balanced before the event. Their space vector then turns evenly, so a part of a
 * cycle is enough to know them.
 *
 * @param amplitude of each phase
 * @param radiansPerSample negative where the phases follow in the order A, C, B
 * @param startRadians the angle of phase A at the first sample
 */
record BalancedPhases(List<RecordedChannel> phases, double amplitude, double radiansPerSample, double startRadians) {
    /** Unbalance, harmonics and noise together stay below this share of the amplitude. An engineering estimate. */
    private static final double BALANCE = 0.12;

    /** Less of a cycle does not tell the phases apart: 15 degrees. */
    private static final double LEAST_RADIANS = 0.26;

    /** Power systems run from 16.7 to 60 Hz. */
    private static final double LOWEST_HZ = 15;

    private static final double HIGHEST_HZ = 65;

    /** The event's changes are followed for half a cycle at 50 Hz, before any breaker opens. */
    private static final double EVENT_S = 0.01;

    /** They are taken at no more samples than this. */
    private static final int EVENT_SAMPLES = 400;

    static Optional<BalancedPhases> of(Bay bay, List<ChannelRole> roles) {
        List<RecordedChannel> phases = bay.channels(roles);
        return phases.size() < 3
                ? Optional.empty()
                : of(phases, phases.stream().map(RecordedChannel::steady).toArray(double[][]::new));
    }

    /** @param steady stands for the channels' own steady samples */
    static Optional<BalancedPhases> of(List<RecordedChannel> phases, double[][] steady) {
        int count = steady[0].length;
        double[] sizes = new double[count];
        double[] angles = new double[count];
        double unbalance = 0;
        for (int i = 0; i < count; i++) {
            double zero = (steady[0][i] + steady[1][i] + steady[2][i]) / 3;
            double alpha = steady[0][i] - zero;
            double beta = (steady[1][i] - steady[2][i]) / Math.sqrt(3);
            double before = i == 0 ? 0 : angles[i - 1];
            sizes[i] = Math.hypot(alpha, beta);
            angles[i] = before + Math.IEEEremainder(Math.atan2(beta, alpha) - before, 2 * Math.PI);
            unbalance += zero * zero;
        }
        double amplitude = Arrays.stream(sizes).average().orElse(0);
        double meanAngle = Arrays.stream(angles).average().orElse(0);
        double middle = (count - 1) / 2.0;
        double slope = 0;
        for (int i = 0; i < count; i++) {
            unbalance += Math.pow(sizes[i] - amplitude, 2);
            slope += (i - middle) * (angles[i] - meanAngle) * 12 / (count * (count * count - 1.0));
        }
        RecordedChannel first = phases.get(0);
        double hertz = Math.abs(slope) / first.stride() * first.record().rateHz() / (2 * Math.PI);
        boolean balanced = Math.sqrt(unbalance / count) < BALANCE * amplitude
                && Math.abs(slope) * count > LEAST_RADIANS
                && hertz > LOWEST_HZ
                && hertz < HIGHEST_HZ;
        return balanced
                ? Optional.of(new BalancedPhases(phases, amplitude, slope / first.stride(), meanAngle - slope * middle))
                : Optional.empty();
    }

    boolean isWorking() {
        return phases.stream().allMatch(phase -> phase.isWorking(amplitude));
    }

    boolean turnsBackwards() {
        return radiansPerSample < 0;
    }

    /** The share of the apparent power with these currents that flows into the line. */
    double powerFactor(BalancedPhases currents) {
        double middle = phases.get(0).steadyCount() / 2.0;
        return Math.cos(radiansAt(middle) - currents.radiansAt(middle));
    }

    double watts(BalancedPhases currents) {
        return 1.5 * amplitude * currents.amplitude * powerFactor(currents);
    }

    /** What the event adds to one phase. */
    double[] change(int phase) {
        RecordedChannel channel = phases.get(phase);
        int from = channel.onset();
        int count = (int) Math.min(
                channel.record().sampleCount() - from,
                EVENT_S * channel.record().rateHz());
        int stride = 1 + count / EVENT_SAMPLES;
        return IntStream.range(0, count / stride)
                .map(i -> from + i * stride)
                .mapToDouble(at -> channel.at(at) - amplitude * Math.cos(radiansAt(at) - phase * 2 * Math.PI / 3))
                .toArray();
    }

    /** The root mean square of each phase's change, as a share of the amplitude. */
    double[] changeShares() {
        return IntStream.range(0, 3)
                .mapToDouble(phase -> Math.sqrt(Arrays.stream(change(phase))
                                .map(value -> value * value)
                                .average()
                                .orElse(0))
                        / amplitude)
                .toArray();
    }

    private double radiansAt(double sample) {
        return startRadians + radiansPerSample * sample;
    }
}
