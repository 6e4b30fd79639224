package org.bewley.engine.formats.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as someone wrote it.
 *
 * @param offset from UTC; null where none was written
 */
public record Moment(LocalDateTime local, @Nullable ZoneOffset offset) {
    /** The year comes first, as any other order can be read in two ways. A web address turns the offset's plus into a space. */
    private static final Pattern WRITTEN = Pattern.compile(
            "(?i)(?:(19[7-9]\\d|2[01]\\d\\d)[-/.](\\d\\d?)[-/.](\\d\\d?)[T _])?"
                    + "(\\d\\d?):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9})\\d*+)?(?: ?(Z|UTC|GMT)| ?([ +-]\\d\\d(?::?\\d\\d)?))?");

    private static final int NANO_DIGITS = 9;

    /** Empty for text that is no such time. A time of day alone falls on 1 January 1970. */
    public static Optional<Moment> parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String nanos =
                (Objects.requireNonNullElse(parts.group(7), "") + "0".repeat(NANO_DIGITS)).substring(0, NANO_DIGITS);
        try {
            LocalDate date = parts.group(1) == null
                    ? LocalDate.EPOCH
                    : LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
            LocalTime time =
                    LocalTime.of(number(parts, 4), number(parts, 5), number(parts, 6), Integer.parseInt(nanos));
            ZoneOffset offset = parts.group(9) != null
                    ? ZoneOffset.of(parts.group(9).replace(' ', '+'))
                    : parts.group(8) != null ? ZoneOffset.UTC : null;
            return Optional.of(new Moment(date.atTime(time), offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    public static Moment of(Instant instant) {
        return new Moment(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), ZoneOffset.UTC);
    }

    public boolean hasDate() {
        return !local.toLocalDate().equals(LocalDate.EPOCH);
    }

    /** Taking a time without an offset for UTC. */
    public Instant instant() {
        return local.toInstant(Objects.requireNonNullElse(offset, ZoneOffset.UTC));
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
