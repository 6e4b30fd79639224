package org.bewley.engine.grouping;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** Puts the records of one event on the most plausible of their clocks, with a warning for each that is moved. */
final class CommonClock {
    /** Onsets that {@link SameFault} finds to coincide are closer than this on any line. */
    private static final Duration COINCIDENT = Duration.ofMillis(50);

    /** The widest window in which {@link Grouping} joins records by their own clocks. */
    private static final Duration OWN_TIME = Duration.ofHours(1);

    /** Local time is behind UTC to the west of this longitude. */
    private static final double ATLANTIC_DEGREES = -20;

    private static final Set<String> DOUBTS = Set.of(Normaliser.AMBIGUOUS_TIME, Normaliser.TIME_ZONE);

    private final Line line;
    private final List<Recording> records;

    private CommonClock(Line line, List<Recording> records) {
        this.line = line;
        this.records = records;
    }

    static List<Recording> of(Line line, List<Recording> records) {
        CommonClock event = new CommonClock(line, records);
        boolean agree = records.stream()
                .allMatch(record -> ahead(record, records.get(0)).abs().compareTo(SameFault.DRIFT) <= 0);
        return agree ? records : event.movedTo(event.mostPlausible());
    }

    private Recording mostPlausible() {
        Comparator<Instant> utcFirst = isInTheAmericas() ? Comparator.reverseOrder() : Comparator.naturalOrder();
        return records.stream()
                .min(Comparator.comparing((Recording record) -> ClockError.isNeverSet(record.onset()))
                        .thenComparing(record -> isWarned(record, DOUBTS))
                        .thenComparing(this::isAheadByLeapSeconds)
                        .thenComparing(record -> !hasTimeZone(record))
                        .thenComparing(record -> record.clock() != ClockQuality.LOCKED)
                        .thenComparing(record -> Rollover.fold(record.onset()), utcFirst)
                        .thenComparing(Recording::id))
                .orElseThrow();
    }

    /** By the towers, or else by a power frequency of 60 Hz. */
    private boolean isInTheAmericas() {
        return line.towers().stream()
                .map(Tower::longitude)
                .filter(Objects::nonNull)
                .findFirst()
                .map(degrees -> degrees < ATLANTIC_DEGREES)
                .orElseGet(() -> records.stream()
                        .map(SteadyState::of)
                        .anyMatch(state -> state != null && Math.round(state.frequencyHz() / 10) == 6));
    }

    private boolean isAheadByLeapSeconds(Recording record) {
        return records.stream()
                .flatMap(other -> ClockError.explaining(ahead(record, other), COINCIDENT).stream())
                .anyMatch(error -> error.leapS() > 0);
    }

    private boolean hasTimeZone(Recording record) {
        return line.allTerminals().stream()
                .filter(terminal -> terminal.station().equals(record.station()))
                .flatMap(terminal -> terminal.recorders().stream())
                .anyMatch(recorder -> recorder.id().equals(record.recorder()) && recorder.timeZone() != null);
    }

    private List<Recording> movedTo(Recording reference) {
        List<Recording> right = sharingTimeWith(reference);
        List<Recording> moved = new ArrayList<>();
        for (Recording record : records) {
            List<Recording> wrong = sharingTimeWith(record);
            if (right.contains(record) || ClockError.isNeverSet(reference.onset())) {
                moved.add(record);
            } else if (ClockError.isNeverSet(record.onset())
                    && ahead(record, reference).abs().compareTo(OWN_TIME) > 0) {
                moved.add(set(record, wrong.get(0), reference));
            } else {
                moved.add(error(wrong, right)
                        .map(error -> corrected(record, error, reference))
                        .orElse(record));
            }
        }
        return moved;
    }

    /** The fastest first, whose onset is the sharpest. */
    private List<Recording> sharingTimeWith(Recording record) {
        return records.stream()
                .filter(other -> ahead(record, other).abs().compareTo(SameFault.DRIFT.multipliedBy(2)) <= 0)
                .sorted(Comparator.comparingDouble((Recording other) -> -other.rateHz())
                        .thenComparing(Recording::id))
                .toList();
    }

    private static Optional<ClockError> error(List<Recording> wrong, List<Recording> right) {
        List<Duration> gaps = wrong.stream()
                .flatMap(one -> right.stream().map(other -> ahead(one, other)))
                .toList();
        return gaps.stream()
                .flatMap(gap -> ClockError.explaining(gap, COINCIDENT).stream())
                .findFirst()
                .or(() -> gaps.stream()
                        .flatMap(gap -> ClockError.explaining(gap, SameFault.DRIFT).stream())
                        .filter(error -> error.leapS() == 0)
                        .findFirst());
    }

    private static Recording set(Recording record, Recording sharpest, Recording reference) {
        return warned(
                record.shifted(Duration.between(sharpest.onset(), reference.onset()))
                        .withClock(ClockQuality.UNLOCKED),
                "was never set. Its record was paired with " + reference.station()
                        + "'s by the waveforms, as the only one that fits, and the place does not rest on the clocks."
                        + " Set the clock, and check its time source");
    }

    private static Recording corrected(Recording record, ClockError error, Recording reference) {
        Duration size = error.amount().abs();
        String amount = (size.toHours() == 0 ? "" : size.toHours() + " h ")
                + (size.toMinutesPart() == 0 ? "" : size.toMinutesPart() + " min ")
                + (size.toSecondsPart() == 0 ? "" : size.toSecondsPart() + " s ");
        return warned(
                record.shifted(error.amount().negated()),
                "is " + amount + (error.amount().isNegative() ? "behind " : "ahead of ") + reference.station()
                        + "'s, by which the event is timed. " + cure(record, error, reference));
    }

    private static String cure(Recording record, ClockError error, Recording reference) {
        List<String> cures = new ArrayList<>();
        if (error.leapS() != 0) {
            cures.add("One of the two keeps " + (Math.abs(error.leapS()) == ClockError.GPS_S ? "GPS time" : "TAI")
                    + ", without leap seconds: set it to UTC");
        }
        if (error.quarters() != 0 && isWarned(record, Set.of(Normaliser.AMBIGUOUS_TIME))) {
            cures.add("Its stamp falls in a change of daylight saving: set the recorder to UTC");
        } else if (error.quarters() != 0) {
            cures.add("It seems to keep local time: set it to UTC, correct its time code or, if it writes none, give it"
                    + " a timeZone in the grid file. If it is " + reference.station()
                    + " that keeps local time, the event's time is off by as much");
        }
        return String.join(". ", cures);
    }

    private static Recording warned(Recording record, String finding) {
        List<Warning> warnings = new ArrayList<>(record.warnings());
        warnings.add(new Warning(
                Warning.CLOCK_OFFSET, record.station() + "'s clock (recorder " + record.recorder() + ") " + finding));
        return record.withWarnings(warnings);
    }

    private static boolean isWarned(Recording record, Set<String> codes) {
        return record.warnings().stream().anyMatch(warning -> codes.contains(warning.code()));
    }

    private static Duration ahead(Recording record, Recording other) {
        return Duration.between(Rollover.fold(other.onset()), Rollover.fold(record.onset()));
    }
}
