package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;

/** How one mode travels along one section: its propagation constant per route kilometre, and its surge admittance. */
public record Propagation(Spectrum gammaPerKm, Spectrum surgeSiemens) {
    /** From the series impedance and shunt admittance per metre. */
    static Propagation of(Spectrum ohmPerM, Spectrum siemensPerM) {
        Spectrum gammaPerM = ohmPerM.times(siemensPerM).sqrt();
        return new Propagation(gammaPerM.times(1000), siemensPerM.over(gammaPerM));
    }

    /** For a conductor that is longer than its route by a factor. */
    Propagation stretched(double factor) {
        return new Propagation(gammaPerKm.times(factor), surgeSiemens);
    }
}
