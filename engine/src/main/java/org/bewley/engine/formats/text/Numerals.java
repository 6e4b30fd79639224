package org.bewley.engine.formats.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Reads numbers with either decimal mark. Only a number such as 1,500 can be read in two ways, and the numbers around it
 * must settle which.
 *
 * @param points whether the point is known to be a decimal mark
 * @param commas whether the comma is
 */
public record Numerals(boolean points, boolean commas) {

    /** For a number that stands alone: the point is a decimal mark, and the comma may be one. */
    public static final Numerals TYPED = new Numerals(false, false);

    /** Longer than any number that a double tells apart. */
    private static final int LONGEST = 40;

    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?\\d{1,3}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern FORTRAN_EXPONENT = Pattern.compile("(?<=\\d)[dD](?=[-+]\\d)");
    private static final Pattern GROUP_GAP = Pattern.compile("(?<=\\d)[ _'\u2019](?=\\d{3}(?!\\d))");

    /** The marks that a table's numbers show. */
    public static Numerals seenIn(Collection<String> cells) {
        boolean points = false;
        boolean commas = false;
        for (String cell : cells) {
            String number = tidy(cell);
            if (isPlain(number) && !TWO_WAYS.matcher(number).matches()) {
                points |= number.contains(".");
                commas |= number.contains(",");
            }
        }
        return new Numerals(points, commas);
    }

    /** Throws a NumberFormatException that is worded for the user. */
    public double parse(String text) {
        return Double.parseDouble(plain(text));
    }

    /** The same, with every digit kept. */
    public BigDecimal parseExactly(String text) {
        return new BigDecimal(plain(text));
    }

    private String plain(String text) {
        String number = tidy(text);
        if (TWO_WAYS.matcher(number).matches()) {
            boolean comma = number.contains(",");
            if (points == commas && (comma || commas)) {
                throw new NumberFormatException(quoted(text) + " can be read in two ways; write "
                        + number.replaceAll("[.,]", "") + " or " + number.replace(',', '.') + "0");
            }
            return comma == commas ? number.replace(',', '.') : number.replaceAll("[.,]", "");
        }
        if (isPlain(number)) {
            return number.replace(',', '.');
        }
        if (number.length() <= LONGEST && COMMA_GROUPS.matcher(number).matches()) {
            return number.replace(",", "");
        }
        if (number.length() <= LONGEST && POINT_GROUPS.matcher(number).matches()) {
            return number.replace(".", "").replace(',', '.');
        }
        throw new NumberFormatException(quoted(text) + " is not a number; write digits only, such as 12.5");
    }

    /** Whether the text is a number in some convention. */
    public static boolean isNumber(String text) {
        String number = tidy(text);
        return isPlain(number)
                || (number.length() <= LONGEST
                        && (COMMA_GROUPS.matcher(number).matches()
                                || POINT_GROUPS.matcher(number).matches()));
    }

    private static String quoted(String text) {
        return "'" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text).replaceAll("\\p{Cc}", " ")
                + "'";
    }

    private static boolean isPlain(String number) {
        return number.length() <= LONGEST && PLAIN.matcher(number).matches();
    }

    private static String tidy(String text) {
        String ascii = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
        ascii = FORTRAN_EXPONENT.matcher(ascii).replaceFirst("E");
        return GROUP_GAP.matcher(ascii.strip()).replaceAll("");
    }
}
