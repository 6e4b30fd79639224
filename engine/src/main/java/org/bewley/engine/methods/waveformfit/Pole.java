package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.physics.Coupling;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;

/** One conductor of a bipole, and its channels. */
enum Pole {
    POSITIVE(ChannelRole.POSITIVE_VOLTAGE, ChannelRole.POSITIVE_CURRENT, FaultType.POSITIVE_TO_GROUND),
    NEGATIVE(ChannelRole.NEGATIVE_VOLTAGE, ChannelRole.NEGATIVE_CURRENT, FaultType.NEGATIVE_TO_GROUND);

    final ChannelRole voltage;
    final ChannelRole current;
    final FaultType toGround;

    Pole(ChannelRole voltage, ChannelRole current, FaultType toGround) {
        this.voltage = voltage;
        this.current = current;
        this.toGround = toGround;
    }

    Pole other() {
        return this == POSITIVE ? NEGATIVE : POSITIVE;
    }

    Coupling coupling() {
        return Coupling.of(toGround);
    }
}
