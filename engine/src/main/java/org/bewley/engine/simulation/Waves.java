package org.bewley.engine.simulation;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/** What an incident changes at a line's terminals, at a list of complex frequencies. */
interface Waves {
    /** Until the incident's first wave reaches a terminal. */
    double arrivalSeconds(End end);

    Spectrum volts(End end, Branch branch);

    /** Into the line. */
    Spectrum amps(End end, Branch branch);

    /** A terminal's voltage when a pulse is injected there into all conductors, after the incident's own waves have died away. */
    Spectrum pulseVolts(End end);
}
