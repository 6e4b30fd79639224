package org.bewley.engine.formats.comtrade;

import static java.lang.Integer.parseInt;
import static org.bewley.engine.formats.RefusedException.quote;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;

/** Reads one configuration's dates, time code and clock quality, and remembers whether they can be believed. */
final class Stamps {
    private static final Pattern STAMP = Pattern.compile("(\\d{1,4}) *+[/.-] *+(\\d{1,2}) *+[/.-] *+(\\d{1,4})[ ,T]++"
            + "(\\d{1,2}) *+: *+(\\d{1,2}) *+: *+(\\d{1,2})(?:[.,:](\\d*+))?[ ,]*+");

    /** IEEE C37.232 writes {@code -5h30}; some write {@code +05:30} or {@code UTC+8}. */
    private static final Pattern TIME_CODE = Pattern.compile("(?i)(?:UTC|GMT)?([+-]?)(\\d{1,2})(?:[h:]?(\\d\\d)|h)?t?");

    /** A clock that was never set counts from this year; two-digit years start here too. */
    private static final int EPOCH_YEAR = 1970;

    /** Other unset clocks write the year as a single 0, which is not the 00 of 2000. */
    private static final Pattern YEAR_ZERO = Pattern.compile("\\d{1,2}/\\d{1,2}/0,");

    /** Nanoseconds since the epoch overflow a long soon after. */
    private static final int LAST_YEAR = 2200;

    /** IEEE C37.118 quality codes up to this one promise a microsecond or better. */
    private static final int WITHIN_A_MICROSECOND = 4;

    private static final int NANO_DIGITS = 9;

    private final boolean monthFirst;
    private final ReaderWarnings notes;
    private boolean doubtful;

    Stamps(boolean monthFirst, ReaderWarnings notes) {
        this.monthFirst = monthFirst;
        this.notes = notes;
    }

    /** The data file counts nanoseconds where the start has more than six decimals, else microseconds. */
    static double unitS(String start) {
        Matcher stamp = STAMP.matcher(start);
        return stamp.matches() && stamp.group(7) != null && stamp.group(7).length() > 6 ? 1e-9 : 1e-6;
    }

    @Nullable
    LocalDateTime read(String which, String text) {
        LocalDateTime time = parse(text);
        if (time == null
                || time.getYear() <= EPOCH_YEAR
                || YEAR_ZERO.matcher(text).lookingAt()) {
            doubtful = true;
            notes.add(
                    ReaderWarnings.STAMP,
                    "the " + which + " time " + quote(text) + " is impossible, so the clock is not relied on");
        }
        return time;
    }

    @Nullable
    ZoneOffset offset(String code) {
        if (code.isEmpty() || code.equalsIgnoreCase("x")) {
            return null;
        }
        if (code.matches("(?i)Z|UTC?|GMT")) {
            return ZoneOffset.UTC;
        }
        Matcher parts = TIME_CODE.matcher(code);
        if (parts.matches()) {
            int minutes = 60 * parseInt(parts.group(2)) + (parts.group(3) == null ? 0 : parseInt(parts.group(3)));
            if (60 * minutes <= ZoneOffset.MAX.getTotalSeconds()) {
                return ZoneOffset.ofTotalSeconds((parts.group(1).equals("-") ? -60 : 60) * minutes);
            }
        }
        notes.add(
                ReaderWarnings.TIME_CODE,
                "the time code " + quote(code) + " is not an offset such as -5h30 and was ignored");
        return null;
    }

    /** Call after reading the stamps: an impossible one outweighs a claim of lock. */
    ClockQuality quality(String code) {
        if (doubtful) {
            return ClockQuality.UNLOCKED;
        }
        if (!code.matches("0?\\p{XDigit}")) {
            return ClockQuality.UNKNOWN;
        }
        return parseInt(code, 16) <= WITHIN_A_MICROSECOND ? ClockQuality.LOCKED : ClockQuality.UNLOCKED;
    }

    /** The field {@code leapsec}: 1 for a second added in the record, 2 for one taken out; 0 and 3 tell of none. */
    static int leapSeconds(String code) {
        return switch (code) {
            case "1" -> 1;
            case "2" -> -1;
            default -> 0;
        };
    }

    private @Nullable LocalDateTime parse(String text) {
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches()) {
            return null;
        }
        String decimals = (stamp.group(7) == null ? "" : stamp.group(7)) + "0".repeat(NANO_DIGITS);
        int second = parseInt(stamp.group(6));
        int leap = second == 60 ? 1 : 0;
        try {
            LocalTime time = LocalTime.of(
                    parseInt(stamp.group(4)),
                    parseInt(stamp.group(5)),
                    second - leap,
                    parseInt(decimals.substring(0, NANO_DIGITS)));
            LocalDate date = date(stamp.group(1), parseInt(stamp.group(2)), stamp.group(3));
            return date.getYear() > LAST_YEAR || date.getYear() < EPOCH_YEAR - 1
                    ? null
                    : date.atTime(time).plusSeconds(leap);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private LocalDate date(String first, int second, String third) {
        if (first.length() == 4) {
            return LocalDate.of(parseInt(first), second, parseInt(third));
        }
        int year = third.length() > 2 ? parseInt(third) : EPOCH_YEAR + Math.floorMod(parseInt(third) - EPOCH_YEAR, 100);
        int month = monthFirst ? parseInt(first) : second;
        int day = monthFirst ? second : parseInt(first);
        if (month <= 12) {
            return LocalDate.of(year, month, day);
        }
        LocalDate swapped = YearMonth.of(year, /* month= */ day).atDay(/* dayOfMonth= */ month);
        notes.add(ReaderWarnings.DATE_ORDER, "day and month are not in this revision's order; read as " + swapped);
        return swapped;
    }
}
