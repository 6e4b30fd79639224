package org.bewley.engine.grouping;

import java.time.Instant;
import java.util.Comparator;
import org.bewley.model.recording.Recording;

/**
 * All that grouping needs of a record.
 *
 * @param recorder unique on the line, which a device id alone need not be
 * @param onset by the recorder's own clock
 */
public record Sighting(String id, String recorder, Instant onset) {

    static final Comparator<Sighting> IN_TIME =
            Comparator.comparing(Sighting::foldedOnset).thenComparing(Sighting::id);

    public static Sighting of(Recording record) {
        return new Sighting(record.id(), record.station() + "/" + record.recorder(), record.onset());
    }

    /** The onset with GPS rollovers taken out: the time by which to store sightings and look up their neighbours. */
    public Instant foldedOnset() {
        return Rollover.fold(onset);
    }
}
