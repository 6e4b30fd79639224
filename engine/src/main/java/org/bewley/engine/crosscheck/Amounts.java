package org.bewley.engine.crosscheck;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Compares and words measured amounts. */
final class Amounts {
    private Amounts() {}

    /** How many times the larger of two magnitudes is the smaller. */
    static double apart(double one, double other) {
        return Math.max(Math.abs(one / other), Math.abs(other / one));
    }

    /** The power of ten, other than 1, that a ratio's magnitude is within a factor of. */
    static OptionalDouble decade(double ratio, double within) {
        double decade = Math.pow(10, Math.rint(Math.log10(Math.abs(ratio))));
        return decade != 1 && apart(ratio, decade) < within ? OptionalDouble.of(decade) : OptionalDouble.empty();
    }

    /** To three digits. */
    static String number(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    static String of(double value, String unit) {
        double size = Math.abs(value);
        return size >= 1e6 && unit.equals("W")
                ? number(value / 1e6) + " M" + unit
                : size >= 1e3 ? number(value / 1e3) + " k" + unit : number(value) + " " + unit;
    }

    static String signed(double value, String unit) {
        return (value > 0 ? "+" : "") + of(value, unit);
    }
}
