package org.bewley.engine.grouping;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.grouping.Signature.Agreement;
import org.bewley.engine.signal.PowerCycle;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Phase A of an AC line in the cycle before an event. Both ends see nearly the same.
 *
 * @param inceptionRad the voltage's phase at the onset
 * @param powerW null without a current
 */
public record SteadyState(
        double frequencyHz,
        double peakV,
        double inceptionRad,
        @Nullable Double powerW) {

    /** A cycle at the lowest power frequency, 45 Hz. */
    private static final double LONGEST_CYCLE_S = 0.023;

    /** The cycle ends this long before the onset, which may be picked late. */
    private static final double MARGIN_S = 0.003;

    /** A line's load angle stays below 30 degrees, and a relay's sample spans up to 20 more. */
    private static final double INCEPTION_TOLERANCE_RAD = Math.toRadians(50);

    /** A line's losses and the errors of protection transformers each come to a few percent. */
    private static final double POWER_TOLERANCE = 0.1;

    /** A protection transformer's error at light load: 1% of 1 kA. */
    private static final double CURRENT_ERROR_A = 10;

    /** Null unless the record holds a steady sine wave before its onset. */
    static @Nullable SteadyState of(Recording record) {
        double onset = Math.min(record.sampleAt(record.onset()), record.sampleCount());
        int end = (int) (onset - MARGIN_S * record.rateHz());
        int from = end - (int) Math.ceil(LONGEST_CYCLE_S * record.rateHz());
        return record.channel(ChannelRole.PHASE_A_VOLTAGE)
                .filter(voltage -> from >= 0)
                .map(Channel::samples)
                .flatMap(voltage -> PowerCycle.over(List.of(voltage), from, end, record.rateHz())
                        .map(cycle -> over(cycle, record, voltage, onset, end)))
                .orElse(null);
    }

    private static SteadyState over(PowerCycle cycle, Recording record, float[] voltage, double onset, int end) {
        int count = (int) Math.round(cycle.samples());
        double re = 0;
        double im = 0;
        for (int i = end - count; i < end; i++) {
            double angle = cycle.radiansPerSample() * (i - onset);
            re += 2 * voltage[i] * Math.cos(angle) / count;
            im -= 2 * voltage[i] * Math.sin(angle) / count;
        }
        Double powerW = record.channel(ChannelRole.PHASE_A_CURRENT)
                .map(current -> IntStream.range(end - count, end)
                        .mapToDouble(i -> (double) voltage[i] * current.samples()[i] / count)
                        .sum())
                .orElse(null);
        return new SteadyState(record.rateHz() / cycle.samples(), Math.hypot(re, im), Math.atan2(im, re), powerW);
    }

    /** The same only if the load is too, as most faults begin near a voltage peak. Another load may be a wrong ratio or a tap. */
    Agreement compare(SteadyState other) {
        if (Math.abs(Math.IEEEremainder(inceptionRad - other.inceptionRad, 2 * Math.PI)) > INCEPTION_TOLERANCE_RAD) {
            return Agreement.DIFFERENT;
        }
        if (powerW == null || other.powerW == null) {
            return Agreement.UNKNOWN;
        }
        double oneW = Math.abs(powerW);
        double otherW = Math.abs(other.powerW);
        return Math.abs(oneW - otherW)
                        <= POWER_TOLERANCE * Math.max(oneW, otherW) + CURRENT_ERROR_A * Math.max(peakV, other.peakV) / 2
                ? Agreement.SAME
                : Agreement.UNKNOWN;
    }
}
