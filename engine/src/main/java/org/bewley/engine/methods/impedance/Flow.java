package org.bewley.engine.methods.impedance;

import org.hipparchus.complex.Complex;

/**
 * The voltages at a point of the line, and the currents that flow on from it, away from the end that measured them.
 *
 * @param amperesPerRadian how fast the currents' phasors change. An inductance turns that into a voltage too
 */
record Flow(Phases volts, Phases amperes, Phases amperesPerRadian) {
    /** A steady one. */
    Flow(Phases volts, Phases amperes) {
        this(volts, amperes, Phases.of(p -> Complex.ZERO));
    }

    Flow minus(Flow other) {
        return new Flow(
                volts.minus(other.volts), amperes.minus(other.amperes), amperesPerRadian.minus(other.amperesPerRadian));
    }

    Flow turned(double radians) {
        Complex turn = Phases.unit(radians);
        return new Flow(volts.times(turn), amperes.times(turn), amperesPerRadian.times(turn));
    }

    /** Of the positive sequence. It does not depend on the recorder's clock. */
    Complex siemens() {
        return amperes.sequence(1).divide(volts.sequence(1));
    }
}
