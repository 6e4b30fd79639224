package org.bewley.engine.grouping;

import static org.bewley.model.grid.ChannelRole.NEGATIVE_CURRENT;
import static org.bewley.model.grid.ChannelRole.NEGATIVE_VOLTAGE;
import static org.bewley.model.grid.ChannelRole.PHASE_A_CURRENT;
import static org.bewley.model.grid.ChannelRole.PHASE_A_VOLTAGE;
import static org.bewley.model.grid.ChannelRole.PHASE_B_CURRENT;
import static org.bewley.model.grid.ChannelRole.PHASE_B_VOLTAGE;
import static org.bewley.model.grid.ChannelRole.PHASE_C_CURRENT;
import static org.bewley.model.grid.ChannelRole.PHASE_C_VOLTAGE;
import static org.bewley.model.grid.ChannelRole.POSITIVE_CURRENT;
import static org.bewley.model.grid.ChannelRole.POSITIVE_VOLTAGE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** How far a record's channels leave their steady course after its onset. */
final class Changes {
    private static final List<List<ChannelRole>> CONDUCTORS = List.of(
            List.of(POSITIVE_VOLTAGE, NEGATIVE_VOLTAGE),
            List.of(POSITIVE_CURRENT, NEGATIVE_CURRENT),
            List.of(PHASE_A_VOLTAGE, PHASE_B_VOLTAGE, PHASE_C_VOLTAGE),
            List.of(PHASE_A_CURRENT, PHASE_B_CURRENT, PHASE_C_CURRENT));

    /** Just under a cycle at 60 Hz, and before an AC breaker opens. */
    private static final double SPAN_S = 0.016;

    /** The peaks of two stretches of noise differ by less. */
    private static final double STANDS_OUT = 2;

    /** A stroke's waves average to less than this share of their RMS, with either sign. Tuned on the simulated cases and in-service lines. */
    private static final double LASTING_SHARE = 0.2;

    /** An onset may be picked so many samples late. */
    private static final int LATE_SAMPLES = 3;

    private final Recording record;
    private final double cycleSamples;
    private final int from;
    private final int onset;
    private final int to;

    /** @param frequencyHz of the steady course; 0 if that is level */
    Changes(Recording record, double frequencyHz) {
        int span = (int) Math.min(SPAN_S * record.rateHz(), record.sampleCount());
        this.record = record;
        this.cycleSamples = frequencyHz == 0 ? 0 : record.rateHz() / frequencyHz;
        this.onset = (int) Math.max(0, Math.min(record.sampleAt(record.onset()) - LATE_SAMPLES, record.sampleCount()));
        this.from = Math.max(onset - span, (int) Math.ceil(cycleSamples));
        this.to = Math.min(onset + span, record.sampleCount());
    }

    boolean standOut() {
        return from < onset
                && onset < to
                && record.channels().stream()
                        .filter(Channel::usable)
                        .anyMatch(channel -> range(channel, onset, to) > STANDS_OUT * range(channel, from, onset));
    }

    /** Each conductor's change in a unit, over the largest; empty unless all are recorded and the change lasts. */
    List<Double> shares(String unit) {
        for (List<ChannelRole> roles : CONDUCTORS) {
            List<Channel> channels = roles.stream()
                    .filter(role -> role.unit().equals(unit))
                    .flatMap(role -> record.channel(role).stream())
                    .toList();
            List<Double> sizes = channels.stream()
                    .map(channel -> roles.contains(POSITIVE_VOLTAGE) ? fall(channel) : rms(channel))
                    .toList();
            double largest = sizes.stream().mapToDouble(Math::abs).max().orElse(0);
            if (sizes.size() == roles.size()
                    && channels.stream().allMatch(channel -> largest > LASTING_SHARE * rms(channel))) {
                return sizes.stream().map(size -> size / largest).toList();
            }
        }
        return List.of();
    }

    /** Towards zero. The sound pole of a symmetric monopole changes as much as the faulted one, but away from zero. */
    private double fall(Channel pole) {
        double level = statistics(pole, from, onset).getAverage();
        return Math.signum(level) * (level - statistics(pole, onset, to).getAverage());
    }

    private double rms(Channel channel) {
        double level = statistics(channel, from, onset).getAverage();
        return Math.sqrt(IntStream.range(onset, to)
                .mapToDouble(i -> change(channel.samples(), i) - level)
                .map(change -> change * change)
                .average()
                .orElse(0));
    }

    private double range(Channel channel, int first, int end) {
        DoubleSummaryStatistics values = statistics(channel, first, end);
        return values.getMax() - values.getMin();
    }

    private DoubleSummaryStatistics statistics(Channel channel, int first, int end) {
        return IntStream.range(first, end)
                .mapToDouble(i -> change(channel.samples(), i))
                .summaryStatistics();
    }

    /** A sample, less its value a cycle earlier. */
    private double change(float[] samples, int at) {
        if (cycleSamples == 0) {
            return samples[at];
        }
        int earlier = (int) (at - cycleSamples);
        double share = at - cycleSamples - earlier;
        return samples[at] - (1 - share) * samples[earlier] - share * samples[earlier + 1];
    }
}
