package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.text.Numerals;

/** Reads a coordinate: decimal degrees, or degrees with minutes and seconds; signed or with its hemisphere's letter. */
enum Degrees {
    LATITUDE("NS", 90),
    LONGITUDE("EW", 180);

    /** Keyboards and code pages have many marks for degrees, minutes and seconds, so any that is no digit will do. */
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "([-+\u2212]?)(\\d{1,3})[^\\d.A-CE-Z]{1,4}(?:(\\d\\d?\\.\\d+)|(\\d\\d?)(?:[^\\d.A-LN-Z]{1,4}(\\d\\d?(?:\\.\\d+)?))?)[^\\d.A-Z]{0,4}");

    private final String hemispheres;
    private final int most;

    Degrees(String hemispheres, int most) {
        this.hemispheres = hemispheres;
        this.most = most;
    }

    /** Throws an IllegalArgumentException that is worded for the user. The cell is not empty. */
    double parse(String cell) {
        // No coordinate reaches a thousand, so either mark is a decimal mark.
        String text = cell.toUpperCase(Locale.ROOT).replace(',', '.');
        int after = hemispheres.indexOf(text.charAt(text.length() - 1));
        int before = after < 0 ? hemispheres.indexOf(text.charAt(0)) : -1;
        double degrees = number(text.substring(before < 0 ? 0 : 1, text.length() - (after < 0 ? 0 : 1)), cell);
        if (Math.abs(degrees) > most) {
            throw refusal(
                    cell, "is beyond " + most + " degrees; give WGS 84 degrees, and check the order of the columns");
        }
        return after == 1 || before == 1 ? -Math.abs(degrees) : degrees;
    }

    private double number(String text, String cell) {
        String decimal = text.replace('°', ' ');
        if (Numerals.isNumber(decimal)) {
            return Numerals.TYPED.parse(decimal);
        }
        Matcher parts = SEXAGESIMAL.matcher(text.strip());
        if (parts.matches()) {
            double minutes = Double.parseDouble(parts.group(parts.group(3) == null ? 4 : 3));
            double seconds = parts.group(5) == null ? 0 : Double.parseDouble(parts.group(5));
            // Rounding writes 59.999 seconds as 60.00.
            if (minutes <= 60 && seconds <= 60) {
                double size = Math.rint(1e7 * (Integer.parseInt(parts.group(2)) + minutes / 60 + seconds / 3600)) / 1e7;
                return parts.group(1).matches("\\+?") ? size : -size;
            }
        }
        throw refusal(
                cell,
                "is not a number of degrees; write it as 46.1499 or 46° 8' 59.7\" " + hemispheres.charAt(0)
                        + ", and check the order of the columns");
    }

    private IllegalArgumentException refusal(String cell, String reason) {
        return new IllegalArgumentException(name().toLowerCase(Locale.ROOT) + " " + quoted(cell) + " " + reason);
    }
}
