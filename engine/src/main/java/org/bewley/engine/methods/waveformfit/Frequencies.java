package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;

/** The complex frequencies at which a model is evaluated. Nobody writes to the values. */
record Frequencies(Laplace laplace, Phasors s, Phasors perS) {
    static Frequencies of(Laplace laplace) {
        Phasors s = Phasors.of(laplace.s());
        return new Frequencies(laplace, s, new Phasors(s.re().length).set(s).invert());
    }

    Phasors zeros() {
        return new Phasors(s.re().length);
    }

    Modes<Phasors> modalZeros() {
        return new Modes<>(zeros(), zeros());
    }

    /** Writes the response that delays by a time, or advances by a negative one. */
    Phasors delay(Phasors into, double seconds) {
        laplace.writeDelay(seconds, into.asSpectrum());
        return into;
    }

    /**
     * Writes a + b s + c / s: the impedance of a resistance a, an inductance b and a capacitance 1 / c in series, or the
     * admittance of a conductance a, a capacitance b and an inductance 1 / c in parallel.
     */
    Phasors branch(Phasors into, double a, double b, double c) {
        return into.setSum(b, s, c, perS).add(a);
    }
}
