package org.bewley.engine.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads decimal numbers. NaN stands for text that is none. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");

    /** The digits that a long holds. */
    private static final int MAX_DIGITS = 18;

    private static final double[] POWERS_OF_TEN = new double[MAX_DIGITS + 1];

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
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        boolean negative = at < to && bytes[at] == '-';
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (at += negative ? 1 : 0; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9 && digits < MAX_DIGITS) {
                mantissa = 10 * mantissa + digit;
                digits++;
            } else if (bytes[at] == '.' && point < 0) {
                point = digits;
            } else {
                return parse(new String(bytes, from, to - from, ISO_8859_1));
            }
        }
        if (digits == 0) {
            return Double.NaN;
        }
        double value = point < 0 ? (double) mantissa : mantissa / POWERS_OF_TEN[digits - point];
        return negative ? -value : value;
    }
}
