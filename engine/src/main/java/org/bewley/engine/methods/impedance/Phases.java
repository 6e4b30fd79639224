package org.bewley.engine.methods.impedance;

import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;

/** The phasors of three phases, in their order of rotation. Each is a peak value. */
record Phases(Complex a, Complex b, Complex c) {
    private static final double THIRD_TURN = 2 * Math.PI / 3;
    private static final Complex[] TURNS = {Complex.ONE, unit(THIRD_TURN), unit(-THIRD_TURN)};

    static Phases of(IntFunction<Complex> phase) {
        return new Phases(phase.apply(0), phase.apply(1), phase.apply(2));
    }

    static Phases ofSequences(Complex zero, Complex positive, Complex negative) {
        return of(p -> zero.add(positive.multiply(turn(-p))).add(negative.multiply(turn(p))));
    }

    static Complex unit(double radians) {
        return new Complex(Math.cos(radians), Math.sin(radians));
    }

    private static Complex turn(int thirds) {
        return TURNS[Math.floorMod(thirds, 3)];
    }

    /** Counted round and round from phase a, which is 0. */
    Complex phase(int index) {
        return index % 3 == 0 ? a : index % 3 == 1 ? b : c;
    }

    /** Fortescue's component: 0 for the zero sequence, 1 for the positive and 2 for the negative. */
    Complex sequence(int order) {
        return a.add(b.multiply(turn(order))).add(c.multiply(turn(-order))).divide(3);
    }

    /** Between the two phases other than this one. */
    Complex opposite(int index) {
        return phase(index + 1).subtract(phase(index + 2));
    }

    double largest() {
        return Math.max(a.norm(), Math.max(b.norm(), c.norm()));
    }

    Phases swapped() {
        return new Phases(a, c, b);
    }

    Phases plus(Phases other) {
        return of(p -> phase(p).add(other.phase(p)));
    }

    Phases minus(Phases other) {
        return of(p -> phase(p).subtract(other.phase(p)));
    }

    Phases times(Complex factor) {
        return of(p -> phase(p).multiply(factor));
    }

    Phases times(Phases factors) {
        return of(p -> phase(p).multiply(factors.phase(p)));
    }
}
