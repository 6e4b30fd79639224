package org.bewley.model.recording;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.bewley.model.grid.ChannelRole;

/**
 * One channel's samples, in the unit of its role. Every sample is finite: gaps are bridged and flagged. Nobody writes to the array.
 *
 * @param skewUs how much later than the record's sample times this channel was sampled
 */
public record Channel(String name, ChannelRole role, float[] samples, double skewUs, Set<Flag> flags) {
    public Channel {
        flags = Collections.unmodifiableSet(new TreeSet<>(flags));
    }

    public static Channel of(String name, ChannelRole role, float[] samples) {
        return new Channel(name, role, samples, 0, Set.of());
    }

    /** What is wrong with a channel. */
    public enum Flag {
        /** It carries no signal. */
        DEAD,
        /** It reaches the converter's limit: times hold, amplitudes do not. */
        CLIPPED,
        /** It carries something other than a measurement. */
        GARBAGE,
        /** Missing samples were bridged. */
        GAPS
    }

    public boolean usable() {
        return !flags.contains(Flag.DEAD) && !flags.contains(Flag.GARBAGE);
    }

    /** A copy of the samples to compute with. */
    public double[] values() {
        double[] values = new double[samples.length];
        Arrays.setAll(values, i -> samples[i]);
        return values;
    }
}
