package org.bewley.engine.grouping;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** A clock that keeps local time, GPS time or TAI is off by an exact amount, and is otherwise as good as any. */
final class TimeScales {
    /** How far GPS time and TAI have been ahead of UTC since 2017. */
    private static final Duration GPS = Duration.ofSeconds(18);

    private static final Duration TAI = Duration.ofSeconds(37);

    /** Every time zone is a whole number of quarter hours from UTC, and at most 14 hours. */
    private static final int MOST_QUARTERS = 14 * 4;

    /** By how much one end's clock may be ahead of the other's. */
    static final List<Duration> OFFSETS = Stream.concat(
                    Stream.of(GPS, TAI),
                    LongStream.rangeClosed(1, MOST_QUARTERS).mapToObj(quarters -> Duration.ofMinutes(15 * quarters)))
            .flatMap(offset -> Stream.of(offset, offset.negated()))
            .toList();

    /** Below the speed of any wave in a cable, and on an overhead line: physics. */
    private static final double CABLE_KM_PER_MS = 140;

    private static final double OVERHEAD_KM_PER_MS = 280;

    /** An onset is picked to a sample or two, at the 1 kHz of a slow recorder. */
    private static final double PICK_MS = 2;

    private TimeScales() {}

    /** How far apart the onsets of one fault can be at the line's two ends. */
    static Duration tolerance(Line line) {
        double transitMs = line.sections().stream()
                .mapToDouble(section ->
                        section.lengthKm() / (section.cable() == null ? OVERHEAD_KM_PER_MS : CABLE_KM_PER_MS))
                .sum();
        return Duration.ofNanos(Math.round((transitMs + PICK_MS) * 1e6));
    }

    /** The event on one time scale: an end that is one of the offsets from the other is moved, with a warning. */
    static Observation aligned(Observation event) {
        return secondAhead(event)
                .map(ahead -> {
                    End wrong = wrongEnd(event, ahead);
                    Duration error = wrong == End.SECOND ? ahead : ahead.negated();
                    String other = event.line().terminal(wrong.other()).station();
                    return new Observation(
                            event.line(),
                            event.records().stream()
                                    .map(record -> record.end() == wrong ? moved(record, error, other) : record)
                                    .toList());
                })
                .orElse(event);
    }

    private static Optional<Duration> secondAhead(Observation event) {
        Duration tolerance = tolerance(event.line());
        return event.at(End.FIRST).stream()
                .flatMap(first ->
                        event.at(End.SECOND).stream().map(second -> Duration.between(first.onset(), second.onset())))
                .flatMap(apart -> OFFSETS.stream()
                        .filter(offset -> apart.minus(offset).abs().compareTo(tolerance) <= 0))
                .findFirst();
    }

    /** GPS time and TAI are ahead. Of two time zones the more doubtful is wrong, or else the second terminal's. */
    private static End wrongEnd(Observation event, Duration secondAhead) {
        if (secondAhead.abs().compareTo(TAI) <= 0) {
            return secondAhead.isNegative() ? End.FIRST : End.SECOND;
        }
        return doubt(event.at(End.FIRST)) > doubt(event.at(End.SECOND)) ? End.FIRST : End.SECOND;
    }

    private static int doubt(List<Recording> records) {
        boolean warned = records.stream()
                .flatMap(record -> record.warnings().stream())
                .map(Warning::code)
                .anyMatch(code -> code.equals(Normaliser.AMBIGUOUS_TIME) || code.equals(Normaliser.TIME_ZONE));
        return warned ? 2 : records.stream().anyMatch(record -> record.clock() == ClockQuality.LOCKED) ? 0 : 1;
    }

    private static Recording moved(Recording record, Duration error, String otherStation) {
        Duration size = error.abs();
        String amount = size.compareTo(TAI) <= 0
                ? size.toSeconds() + " s"
                : size.toHours() + " h" + (size.toMinutesPart() == 0 ? "" : " " + size.toMinutesPart() + " min");
        String cure = size.compareTo(TAI) <= 0
                ? "It keeps " + (size.equals(GPS) ? "GPS time" : "TAI") + ": set it to UTC"
                : "One of the two keeps local time: set it to UTC, correct its time code, or, if it writes none, give it"
                        + " a timeZone in the grid file";
        List<Warning> warnings = new ArrayList<>(record.warnings());
        warnings.add(new Warning(
                Warning.CLOCK_OFFSET,
                String.format(
                        Locale.ROOT,
                        "%s's clock is %s %s %s's, by which the event is timed. %s",
                        record.station(),
                        amount,
                        error.isNegative() ? "behind" : "ahead of",
                        otherStation,
                        cure)));
        return record.shifted(error.negated()).withWarnings(warnings);
    }
}
