package org.bewley.engine.grouping;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An exact amount by which one clock is ahead of another because it keeps another time zone or time scale.
 *
 * @param quarters of an hour, of which every time zone is a whole number
 * @param leapS the difference of the time scales
 */
record ClockError(long quarters, int leapS) {
    static final int QUARTER_S = 900;

    /** Local time is up to 14 hours from UTC. A time code of the wrong sign doubles the 10 hours of eastern Australia. */
    static final Duration LARGEST = Duration.ofHours(20).plusMinutes(1);

    /** How far GPS time and TAI have been ahead of UTC since 2017. */
    static final int GPS_S = 18;

    static final int TAI_S = 37;

    static final List<Integer> LEAPS_S = IntStream.of(0, GPS_S, TAI_S, TAI_S - GPS_S)
            .flatMap(leapS -> IntStream.of(leapS, -leapS))
            .distinct()
            .boxed()
            .toList();

    /** Clocks start from 1970, 1980, 1984 or 2000 when they are switched on. */
    private static final Instant FIRST_SET = Instant.parse("2001-01-01T00:00:00Z");

    static boolean isNeverSet(Instant time) {
        return time.isBefore(FIRST_SET);
    }

    /** The error that explains a difference between two onsets to within a tolerance; empty for none or no error. */
    static Optional<ClockError> explaining(Duration ahead, Duration tolerance) {
        long quarters = Math.round((double) ahead.toSeconds() / QUARTER_S);
        return LEAPS_S.stream()
                .map(leapS -> new ClockError(quarters, leapS))
                .min(Comparator.comparing(error -> ahead.minus(error.amount()).abs()))
                .filter(error -> !error.amount().isZero()
                        && ahead.abs().compareTo(LARGEST) <= 0
                        && ahead.minus(error.amount()).abs().compareTo(tolerance) <= 0);
    }

    Duration amount() {
        return Duration.ofSeconds(quarters * QUARTER_S + leapS);
    }
}
