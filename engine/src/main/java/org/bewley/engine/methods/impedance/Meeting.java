package org.bewley.engine.methods.impedance;

import org.hipparchus.complex.Complex;

/** Both ends' phasors at one point of the line, on one clock. */
record Meeting(EndPhasors first, EndPhasors second) {
    Phases intoFault() {
        return first.change().amperes().plus(second.change().amperes());
    }

    /** The weighted mean of the two ends' voltages during the fault. */
    Phases volts(double firstShare) {
        return first.fault()
                .volts()
                .times(new Complex(firstShare))
                .plus(second.fault().volts().times(new Complex(1 - firstShare)));
    }

    FaultLoop loop() {
        return FaultLoop.ofWhole(intoFault());
    }
}
