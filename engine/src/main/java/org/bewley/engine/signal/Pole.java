package org.bewley.engine.signal;

import java.util.Arrays;
import java.util.Optional;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Recording;

/** One conductor of a DC line. */
public enum Pole {
    POSITIVE,
    NEGATIVE;

    /** A conductor that is earthed, or that returns the current, stands at a few percent of the other's voltage at most. */
    public static final double IDLE_SHARE = 0.15;

    /** The samples at the head of a record that give its steady state. */
    public static final int STEADY_SAMPLES = 16;

    /** The pole that alone is at voltage when a record begins. Empty if both are, or if the record does not show both. */
    public static Optional<Pole> aloneInService(Recording record) {
        return Arrays.stream(values())
                .filter(pole -> pole.other().steadyVolts(record) < IDLE_SHARE * pole.steadyVolts(record))
                .findFirst();
    }

    public Pole other() {
        return this == POSITIVE ? NEGATIVE : POSITIVE;
    }

    public ChannelRole voltage() {
        return this == POSITIVE ? ChannelRole.POSITIVE_VOLTAGE : ChannelRole.NEGATIVE_VOLTAGE;
    }

    public ChannelRole current() {
        return this == POSITIVE ? ChannelRole.POSITIVE_CURRENT : ChannelRole.NEGATIVE_CURRENT;
    }

    public FaultType toGround() {
        return this == POSITIVE ? FaultType.POSITIVE_TO_GROUND : FaultType.NEGATIVE_TO_GROUND;
    }

    /** The magnitude of its voltage when a record begins; not a number without the channel. */
    public double steadyVolts(Recording record) {
        return record.channel(voltage())
                .filter(channel -> channel.samples().length >= STEADY_SAMPLES)
                .map(channel -> Math.abs(Level.median(channel.values(), 0, STEADY_SAMPLES)))
                .orElse(Double.NaN);
    }
}
