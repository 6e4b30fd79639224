package org.bewley.engine.signal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** A combination of a record's channels that travels as one wave. */
public enum Mode {
    LINE_MODE_VOLTAGE,
    LINE_MODE_CURRENT,
    GROUND_MODE_VOLTAGE,
    GROUND_MODE_CURRENT,
    ALPHA_VOLTAGE,
    ALPHA_CURRENT,
    BETA_VOLTAGE,
    BETA_CURRENT;

    private static final double HALF_ROOT = Math.sqrt(0.5);
    private static final double THIRD_ROOT = Math.sqrt(1.0 / 3);

    /** The spelling in evidence and plots, such as {@code line-mode-voltage}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The channels that the mode combines. */
    public List<ChannelRole> roles() {
        return switch (this) {
            case LINE_MODE_VOLTAGE, GROUND_MODE_VOLTAGE ->
                List.of(ChannelRole.POSITIVE_VOLTAGE, ChannelRole.NEGATIVE_VOLTAGE);
            case LINE_MODE_CURRENT, GROUND_MODE_CURRENT ->
                List.of(ChannelRole.POSITIVE_CURRENT, ChannelRole.NEGATIVE_CURRENT);
            case ALPHA_VOLTAGE, BETA_VOLTAGE ->
                List.of(ChannelRole.PHASE_A_VOLTAGE, ChannelRole.PHASE_B_VOLTAGE, ChannelRole.PHASE_C_VOLTAGE);
            case ALPHA_CURRENT, BETA_CURRENT ->
                List.of(ChannelRole.PHASE_A_CURRENT, ChannelRole.PHASE_B_CURRENT, ChannelRole.PHASE_C_CURRENT);
        };
    }

    /** The mode's samples at the record's sample times; empty when one of its channels is missing or unusable. */
    public Optional<double[]> of(Recording record) {
        List<ChannelRole> roles = roles();
        double[] weights = weights();
        double[] sum = new double[record.sampleCount()];
        for (int c = 0; c < weights.length; c++) {
            Optional<Channel> channel = record.channel(roles.get(c));
            if (channel.isEmpty()) {
                return Optional.empty();
            }
            add(sum, weights[c], channel.get().samples(), channel.get().skewUs() * 1e-6 * record.rateHz());
        }
        return Optional.of(sum);
    }

    /** A bipole's modes keep power; Clarke's aerial modes keep amplitude. */
    private double[] weights() {
        return switch (this) {
            case LINE_MODE_VOLTAGE, LINE_MODE_CURRENT -> new double[] {HALF_ROOT, -HALF_ROOT};
            case GROUND_MODE_VOLTAGE, GROUND_MODE_CURRENT -> new double[] {HALF_ROOT, HALF_ROOT};
            case ALPHA_VOLTAGE, ALPHA_CURRENT -> new double[] {2.0 / 3, -1.0 / 3, -1.0 / 3};
            case BETA_VOLTAGE, BETA_CURRENT -> new double[] {0, THIRD_ROOT, -THIRD_ROOT};
        };
    }

    /** Adds a channel that was sampled {@code skew} samples late, interpolated back to the record's sample times. */
    private static void add(double[] sum, double weight, float[] samples, double skew) {
        int last = samples.length - 1;
        for (int i = 0; i <= last; i++) {
            double at = Math.max(0, Math.min(last, i - skew));
            int before = (int) at;
            double step = (double) samples[Math.min(last, before + 1)] - samples[before];
            sum[i] += weight * (samples[before] + (at - before) * step);
        }
    }
}
