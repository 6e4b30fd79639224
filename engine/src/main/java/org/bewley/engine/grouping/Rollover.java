package org.bewley.engine.grouping;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** A GPS receiver that misses the rollover of the week number keeps perfect time on a date 1,024 weeks away. */
public final class Rollover {

    /** The GPS navigation message counts weeks in ten bits. */
    private static final int WEEKS = 1024;

    static final Duration ERA = Duration.ofDays(7L * WEEKS);

    /** The second rollover. Times from then until November 2038 fold to themselves. */
    private static final Instant ERA_START = Instant.parse("2019-04-07T00:00:00Z");

    private Rollover() {}

    /** One event's records on one clock: a record that is whole eras or a time zone from the others, or has no date, is moved, with a warning. */
    public static Observation observe(Line line, List<Recording> records) {
        return observe(line, records, Instant.now());
    }

    /** Of dates that are two decades apart, the plausible one is the nearest to the present. */
    static Observation observe(Line line, List<Recording> stamped, Instant now) {
        List<Recording> records = CommonClock.of(line, stamped);
        Instant plausible = records.stream()
                .map(Recording::onset)
                .min(Comparator.comparing(onset -> Duration.between(onset, now).abs()))
                .orElse(now);
        return MissingChannels.reconciled(new Observation(
                line, records.stream().map(record -> moved(record, plausible)).toList()));
    }

    static Instant fold(Instant time) {
        long eras = Math.floorDiv(time.getEpochSecond() - ERA_START.getEpochSecond(), ERA.toSeconds());
        return time.minusSeconds(eras * ERA.toSeconds());
    }

    private static Recording moved(Recording record, Instant plausible) {
        long eras =
                Math.round((double) Duration.between(record.onset(), plausible).toSeconds() / ERA.toSeconds());
        if (eras == 0) {
            return record;
        }
        List<Warning> warnings = new ArrayList<>(record.warnings());
        warnings.add(new Warning(
                Warning.CLOCK_OFFSET,
                String.format(
                        Locale.ROOT,
                        "%s's clock (recorder %s) is %,d weeks %s, as after a GPS week rollover; its date was corrected."
                                + " Update the receiver's firmware",
                        record.station(),
                        record.recorder(),
                        Math.abs(eras) * WEEKS,
                        eras > 0 ? "behind" : "ahead")));
        return record.shifted(ERA.multipliedBy(eras)).withWarnings(warnings);
    }
}
