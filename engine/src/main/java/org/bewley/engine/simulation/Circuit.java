package org.bewley.engine.simulation;

import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** What depends on a line's kind: its conductors, its stations, and its state before the incident. */
interface Circuit {
    /** The current that every line carries, at its peak. */
    double LOAD_AMPS = 1500;

    static Circuit of(Scenario scenario) {
        return switch (scenario.line().kind()) {
            case DC_BIPOLE, DC_MONOPOLE -> new Poles(scenario);
            case DC_ELECTRODE -> new ElectrodeCircuit(scenario);
            case AC -> new ThreePhase(scenario);
        };
    }

    /** The steady current into a line at an end. What the first terminal sends, the second and those of any taps share. */
    static double loadAmps(Line line, End end) {
        return end == End.FIRST ? LOAD_AMPS : -LOAD_AMPS / (1 + line.taps().size());
    }

    int conductors();

    Network network(Spectrum s);

    /** What a voltage channel's noise is a share of. */
    double ratedVolts();

    Steady volts(Branch branch, double distanceKm);

    /** Into the line. */
    Steady amps(Branch branch, End end);
}
