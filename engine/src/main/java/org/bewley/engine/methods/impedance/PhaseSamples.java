package org.bewley.engine.methods.impedance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.hipparchus.complex.Complex;

/**
 * A record's three voltages or three currents, averaged in blocks down to the rate that phasors need.
 *
 * @param whole each phase's samples
 * @param unclipped the same, but not a number where the recorder clipped them
 * @param block how many of the record's samples make one
 */
record PhaseSamples(List<Channel> channels, List<float[]> whole, List<float[]> unclipped, int block, double rateHz) {
    static final List<ChannelRole> VOLTAGES =
            List.of(ChannelRole.PHASE_A_VOLTAGE, ChannelRole.PHASE_B_VOLTAGE, ChannelRole.PHASE_C_VOLTAGE);
    static final List<ChannelRole> CURRENTS =
            List.of(ChannelRole.PHASE_A_CURRENT, ChannelRole.PHASE_B_CURRENT, ChannelRole.PHASE_C_CURRENT);

    /** At least 25 samples a cycle are kept, so harmonics up to the twelfth do not fold. */
    private static final double LEAST_KEPT_HZ = 1500;

    /** Empty unless the record has all three. */
    static Optional<PhaseSamples> of(Recording record, List<ChannelRole> roles) {
        List<Channel> channels =
                roles.stream().flatMap(role -> record.channel(role).stream()).toList();
        if (channels.size() < roles.size()) {
            return Optional.empty();
        }
        int block = (int) Math.max(1, record.rateHz() / LEAST_KEPT_HZ);
        return Optional.of(new PhaseSamples(
                channels,
                channels.stream().map(one -> averaged(one.samples(), block)).toList(),
                channels.stream()
                        .map(one -> averaged(withoutClipped(one), block))
                        .toList(),
                block,
                record.rateHz() / block));
    }

    int count() {
        return whole.get(0).length;
    }

    /** The slope of each phase, per radian of a wave of this many radians a sample. */
    PhaseSamples slopes(double radiansPerSample) {
        double scale = 2 * Math.sin(radiansPerSample);
        List<float[]> slopes = unclipped.stream()
                .map(samples -> {
                    float[] slope = new float[samples.length];
                    Arrays.fill(slope, Float.NaN);
                    for (int i = 1; i < slope.length - 1; i++) {
                        slope[i] = (float) ((samples[i + 1] - samples[i - 1]) / scale);
                    }
                    return slope;
                })
                .toList();
        return new PhaseSamples(channels, slopes, slopes, block, rateHz);
    }

    /** The factor that undoes a channel's skew and the averaging, for a wave of this many radians a sample. */
    Complex correction(int phase, double radiansPerSample) {
        double gain = Math.sin(radiansPerSample / 2) / (block * Math.sin(radiansPerSample / 2 / block));
        return Phases.unit(-radiansPerSample * rateHz * channels.get(phase).skewUs() / 1e6)
                .divide(gain);
    }

    private static float[] averaged(float[] samples, int block) {
        float[] means = new float[samples.length / block];
        for (int i = 0; i < means.length; i++) {
            double sum = 0;
            for (int k = 0; k < block; k++) {
                sum += samples[i * block + k];
            }
            means[i] = (float) (sum / block);
        }
        return means;
    }

    private static float[] withoutClipped(Channel channel) {
        if (!channel.flags().contains(Channel.Flag.CLIPPED)) {
            return channel.samples();
        }
        float[] samples = channel.samples().clone();
        var range =
                IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).summaryStatistics();
        for (int i = 0; i < samples.length; i++) {
            if (samples[i] >= range.getMax() || samples[i] <= range.getMin()) {
                samples[i] = Float.NaN;
            }
        }
        return samples;
    }
}
