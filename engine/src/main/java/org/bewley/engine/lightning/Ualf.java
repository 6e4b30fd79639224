package org.bewley.engine.lightning;

import static org.bewley.engine.formats.RefusedException.quote;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.bewley.engine.formats.text.Decimals;

/** Vaisala's Universal ASCII Lightning Format: one stroke a line, in UTC. */
final class Ualf {
    /** Up to two small numbers, then a year and a month. */
    private static final Pattern START = Pattern.compile("\\s*(\\d+\\s+){0,2}(19|20|21)\\d\\d\\s+\\d{1,2}\\s");

    /** Where a version has its fields, counted from 0. The time takes seven, and the longitude follows the latitude. */
    private record Layout(int year, int latitude, int current, int semiMajor, int cloud) {}

    private static final Layout WITHOUT_VERSION = new Layout(0, 7, 9, 14, 20);
    private static final Layout VERSION_0 = new Layout(1, 8, 10, 15, 21);
    private static final Layout VERSION_2 = new Layout(2, 9, 13, 20, 26);

    private final List<Object> fields;

    private Ualf(String line) {
        fields = Collections.list(new StringTokenizer(line));
    }

    static boolean looksLike(String line) {
        return START.matcher(line).lookingAt();
    }

    /** Throws an IllegalArgumentException that is worded for the user. */
    static Stroke parse(String line) {
        return new Ualf(line).stroke();
    }

    private Stroke stroke() {
        int first = whole(0);
        Layout at = switch (first) {
            case 0, 1 -> VERSION_0;
            case 2 -> VERSION_2;
            default -> WITHOUT_VERSION;
        };
        if (fields.size() <= at.cloud) {
            throw new IllegalArgumentException("has only " + fields.size() + " fields; a UALF row has 24, 25 or 30");
        }
        int year = at.year;
        try {
            // A leap second counts as the next minute's first.
            LocalDateTime minute = LocalDateTime.of(
                    whole(year),
                    whole(year + 1),
                    whole(year + 2),
                    whole(year + 3),
                    whole(year + 4),
                    Math.min(59, whole(year + 5)),
                    whole(year + 6));
            if (whole(year + 5) > 60) {
                throw new DateTimeException("a minute has no second " + whole(year + 5));
            }
            return new Stroke(
                    minute.plusSeconds(whole(year + 5) / 60).toInstant(ZoneOffset.UTC),
                    number(at.latitude),
                    number(at.latitude + 1),
                    number(at.current),
                    number(at.semiMajor),
                    whole(at.cloud) == 1);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("has no valid time: " + e.getMessage(), e);
        }
    }

    private int whole(int field) {
        double value = number(field);
        if (value != (int) value) {
            throw notA("whole number", field);
        }
        return (int) value;
    }

    private double number(int field) {
        double value = Decimals.parse(fields.get(field).toString());
        if (!Double.isFinite(value)) {
            throw notA("number", field);
        }
        return value;
    }

    private IllegalArgumentException notA(String kind, int field) {
        return new IllegalArgumentException(
                "field " + (field + 1) + ", " + quote(fields.get(field).toString()) + ", is not a " + kind);
    }
}
