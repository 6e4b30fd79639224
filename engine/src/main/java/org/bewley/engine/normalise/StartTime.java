package org.bewley.engine.normalise;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.bewley.engine.formats.Waveforms;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Warning;

/** The time of a record's first sample in UTC. */
final class StartTime {
    private StartTime() {}

    /** @param onsetS since the first sample; after a leap second, the time holds from the onset on */
    static Instant of(Waveforms.Clock clock, double onsetS, Recorder recorder, RecordWarnings remarks) {
        // The trigger is near enough to group by; a record with neither stands apart at the epoch.
        LocalDateTime written = clock.start() == null ? clock.trigger() : clock.start();
        if (written == null) {
            return Instant.EPOCH;
        }
        Instant start = written.atZone(zone(clock, written, recorder, remarks)).toInstant();
        if (clock.leapSeconds() == 0 || !isPastLeap(start, onsetS, clock.leapSeconds())) {
            return start;
        }
        remarks.add(new Warning("LEAP_SECOND", "a leap second precedes the disturbance, and was allowed for"));
        return start.minusSeconds(clock.leapSeconds());
    }

    private static ZoneId zone(Waveforms.Clock clock, LocalDateTime start, Recorder recorder, RecordWarnings remarks) {
        ZoneId stated = recorder.timeZone();
        ZoneOffset code = clock.offset();
        if (code == null) {
            ZoneId zone = Objects.requireNonNullElse(stated, ZoneOffset.UTC);
            if (zone.getRules().getValidOffsets(start).size() != 1) {
                remarks.add(new Warning(
                        Normaliser.AMBIGUOUS_TIME,
                        start + " falls in a change of daylight saving in " + zone + ", so it may be an hour off"));
            }
            return zone;
        }
        if (stated != null && !stated.getRules().isValidOffset(start, code)) {
            remarks.add(new Warning(
                    Normaliser.TIME_ZONE,
                    "the record's time code (UTC" + (code.equals(ZoneOffset.UTC) ? "" : code)
                            + ") was used, though the grid file's timeZone is " + stated
                            + "; correct the recorder's time code, or remove the timeZone"));
        }
        return code;
    }

    /** A leap second ends a month of UTC. Counted on from the start, 23:59:60 reads as the second after midnight. */
    private static boolean isPastLeap(Instant start, double onsetS, int leapSeconds) {
        Instant midnight = start.plus(Duration.ofHours(12)).truncatedTo(ChronoUnit.DAYS);
        Instant leapEnd = midnight.plusSeconds(leapSeconds);
        return midnight.atOffset(ZoneOffset.UTC).getDayOfMonth() == 1
                && start.isBefore(leapEnd)
                && !start.plusNanos(Math.round(onsetS * 1e9)).isBefore(leapEnd);
    }
}
