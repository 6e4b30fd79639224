package org.bewley.engine.methods.electrodepulse;

import org.bewley.engine.signal.Spectrum;

/** An exponential that remembers its exponent. A fit's derivatives need many that barely differ, and each is dear. */
record Exponential(Spectrum exponent, Spectrum value) {
    /** Up to this change, three terms of the series are right to a ten-thousandth of it. */
    private static final double SMALL = 0.02;

    static Exponential of(Spectrum exponent, Exponential similar) {
        Spectrum change = exponent.minus(similar.exponent);
        return new Exponential(
                exponent,
                small(change.re()) && small(change.im())
                        ? similar.value.times(
                                change.times(change.times(0.5).plus(1)).plus(1))
                        : exponent.exp(1));
    }

    private static boolean small(double[] values) {
        for (double value : values) {
            if (Math.abs(value) > SMALL) {
                return false;
            }
        }
        return true;
    }
}
