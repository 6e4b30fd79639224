package org.bewley.engine.simulation;

import java.util.Objects;
import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/** Two poles at opposite voltages. Power flows from the first terminal. */
record Bipole(Scenario scenario) implements Circuit {
    /** Taken for a line without a rated voltage. */
    private static final double TYPICAL_POLE_KV = 500;

    @Override
    public int conductors() {
        return 2;
    }

    @Override
    public Network network(Spectrum s) {
        return Network.of(scenario.line(), scenario.build(), scenario.yards(), s);
    }

    @Override
    public double ratedVolts() {
        return 1000 * Objects.requireNonNullElse(scenario.line().poleKv(), TYPICAL_POLE_KV);
    }

    @Override
    public Steady volts(Branch branch, double distanceKm) {
        return across(branch, ratedVolts());
    }

    @Override
    public Steady amps(Branch branch, End end) {
        return across(branch, end == End.FIRST ? LOAD_AMPS : -LOAD_AMPS);
    }

    private static Steady across(Branch branch, double positivePole) {
        return Steady.direct(positivePole * (branch.shares()[0] - branch.shares()[1]));
    }
}
