package org.bewley.engine.grouping;

import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/**
 * All that grouping needs of a record.
 *
 * @param recorder unique on the line, which a device id alone need not be
 * @param onset by the recorder's own clock
 * @param layout tells the kinds of record that one recorder writes of one event apart; empty if it is not known
 */
public record Sighting(String id, String recorder, Instant onset, String layout) {

    static final Comparator<Sighting> IN_TIME =
            Comparator.comparing(Sighting::foldedOnset).thenComparing(Sighting::id);

    public Sighting(String id, String recorder, Instant onset) {
        this(id, recorder, onset, "");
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
                + record.channels().stream().map(Channel::name).sorted().collect(Collectors.joining(",", " ", ""));
    }

    /** The onset with GPS rollovers taken out: the time by which to store sightings and look up their neighbours. */
    public Instant foldedOnset() {
        return Rollover.fold(onset);
    }
}
