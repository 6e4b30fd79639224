package org.bewley.engine.grouping;

import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.StorableText;
import org.jspecify.annotations.Nullable;

/**
 * All that grouping needs of a record.
 *
 * @param recorder unique on the line, which a device id alone need not be
 * @param onset by the recorder's own clock
 * @param layout tells the kinds of record that one recorder writes of one event apart; empty if it is not known
 * @param signature null if the record shows no disturbance, or it is not known; the record then pairs by its own time only
 */
public record Sighting(
        String id,
        String recorder,
        Instant onset,
        String layout,
        @Nullable Signature signature) {

    static final Comparator<Sighting> IN_TIME =
            Comparator.comparing(Sighting::foldedOnset).thenComparing(Sighting::id);

    public Sighting(String id, String recorder, Instant onset) {
        this(id, recorder, onset, "");
    }

    public Sighting(String id, String recorder, Instant onset, String layout) {
        this(id, recorder, onset, layout, null);
    }

    /** With its signature. */
    public static Sighting of(Line line, Recording record) {
        Sighting plain = of(record);
        return new Sighting(plain.id, plain.recorder, plain.onset, plain.layout, Signature.of(line, record));
    }

    public static Sighting of(Recording record) {
        return new Sighting(record.id(), recorder(record.station(), record.recorder()), record.onset(), layout(record));
    }

    static String recorder(String station, String id) {
        return station + "/" + id;
    }

    /** The rate and the channels. The rate is rounded to two digits, as a relay's follows the power frequency. */
    private static String layout(Recording record) {
        return String.format(Locale.ROOT, "%.1e Hz", record.rateHz())
                + record.channels().stream()
                        .map(Channel::name)
                        .map(StorableText::of)
                        .sorted()
                        .collect(Collectors.joining(",", " ", ""));
    }

    boolean isNeverSet() {
        return ClockError.isNeverSet(onset);
    }

    /** The onset with GPS rollovers taken out: the time by which to store sightings and look up their neighbours. */
    public Instant foldedOnset() {
        return Rollover.fold(onset);
    }
}
