package org.bewley.engine.methods.waveformfit;

import java.util.List;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Modes;

/** Picks one mode from a pair of values. */
enum WaveMode {
    LINE,
    GROUND;

    static final List<WaveMode> BOTH = List.of(values());

    <T> T of(Modes<T> modes) {
        return this == LINE ? modes.line() : modes.ground();
    }

    double of(Coupling coupling) {
        return this == LINE ? coupling.line() : coupling.ground();
    }
}
