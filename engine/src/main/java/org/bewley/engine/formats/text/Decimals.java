package org.bewley.engine.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads decimal numbers. NaN stands for text that is none. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");

    /** The digits that a long holds. */
    private static final int MAX_DIGITS = 18;

    /** Beyond the table of powers, so that the text takes the general path. */
    private static final int NO_EXPONENT = 10_000;

    /** Those that a double holds exactly. */
    private static final double[] POWERS_OF_TEN = new double[23];

    static {
        Arrays.setAll(POWERS_OF_TEN, i -> Math.pow(10, i));
    }

    private Decimals() {}

    public static double parse(String text) {
        String number = text.strip();
        // Fortran writes D for E.
        return NUMBER.matcher(number).matches()
                ? Double.parseDouble(number.replace('D', 'E').replace('d', 'e'))
                : Double.NaN;
    }

    /** The same for ASCII bytes; plain numbers allocate nothing. */
    public static double parse(byte[] bytes, int from, int to) {
        return parse(bytes, from, to, '.');
    }

    /** With this decimal mark and no other. */
    public static double parse(byte[] bytes, int from, int to, char mark) {
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        boolean negative = at < to && bytes[at] == '-';
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        int exponent = 0;
        for (at += negative || (at < to && bytes[at] == '+') ? 1 : 0; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9 && digits < MAX_DIGITS) {
                mantissa = 10 * mantissa + digit;
                digits++;
            } else if (bytes[at] == mark && point < 0) {
                point = digits;
            } else {
                exponent = exponent(bytes, at, to);
                break;
            }
        }
        int decimals = (point < 0 ? 0 : digits - point) - exponent;
        if (Math.abs(decimals) >= POWERS_OF_TEN.length) {
            String text = new String(bytes, from, to - from, ISO_8859_1);
            return mark != '.' && text.contains(".") ? Double.NaN : parse(text.replace(mark, '.'));
        }
        if (digits == 0) {
            return Double.NaN;
        }
        double value = decimals == 0
                ? (double) mantissa
                : decimals > 0 ? mantissa / POWERS_OF_TEN[decimals] : mantissa * POWERS_OF_TEN[-decimals];
        return negative ? -value : value;
    }

    /** Of a tail such as {@code E-05}; {@link #NO_EXPONENT} for any other. */
    private static int exponent(byte[] bytes, int from, int to) {
        boolean signed = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+');
        int first = from + (signed ? 2 : 1);
        if ((bytes[from] != 'e' && bytes[from] != 'E') || first == to || to - first > 3) {
            return NO_EXPONENT;
        }
        int exponent = 0;
        for (int at = first; at < to; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return NO_EXPONENT;
            }
            exponent = 10 * exponent + bytes[at] - '0';
        }
        return bytes[from + 1] == '-' ? -exponent : exponent;
    }
}
