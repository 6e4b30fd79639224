package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;

/** How one mode travels along one section: its propagation constant per route kilometre, and its surge admittance. */
public record Propagation(Spectrum gammaPerKm, Spectrum surgeSiemens) {
    /** From the series impedance and shunt admittance per metre. */
    static Propagation of(Spectrum ohmPerM, Spectrum siemensPerM) {
        Spectrum gammaPerM = ohmPerM.times(siemensPerM).sqrt();
        return new Propagation(gammaPerM.times(1000), siemensPerM.over(gammaPerM));
    }

    /** One conductor over the earth, from the modes of a pair of them: the self terms are the means of the modes'. */
    public static Propagation ofOneConductor(Modes<Propagation> pair) {
        return blend(pair, 0.5);
    }

    /** The mode whose series impedance and potential coefficient are a share of a pair's ground mode, and the rest its line mode. */
    public static Propagation blend(Modes<Propagation> pair, double groundShare) {
        Modes<Spectrum> series = pair.map(mode -> mode.gammaPerKm().over(mode.surgeSiemens()));
        Modes<Spectrum> shunt =
                pair.map(mode -> mode.gammaPerKm().times(mode.surgeSiemens()).inverse());
        Spectrum ohmPerKm = series.ground().times(groundShare).plus(series.line(), 1 - groundShare);
        Spectrum gammaPerKm = ohmPerKm.over(shunt.ground().times(groundShare).plus(shunt.line(), 1 - groundShare))
                .sqrt();
        return new Propagation(gammaPerKm, gammaPerKm.over(ohmPerKm));
    }

    /** For a conductor that is longer than its route by a factor. */
    Propagation stretched(double factor) {
        return new Propagation(gammaPerKm.times(factor), surgeSiemens);
    }
}
