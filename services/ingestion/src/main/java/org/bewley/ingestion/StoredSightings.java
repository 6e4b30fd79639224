package org.bewley.ingestion;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.grouping.Pairing;
import org.bewley.engine.grouping.PartnerQuery;
import org.bewley.engine.grouping.Sighting;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/** A line's records during one regrouping: those that have an event, and the new one. */
final class StoredSightings implements Pairing.Store {
    private final RecordStore records;
    private final Line line;
    private final Sighting fresh;
    private final Map<String, String> eventOfRecord = new HashMap<>();

    StoredSightings(RecordStore records, Line line, Sighting fresh) {
        this.records = records;
        this.line = line;
        this.fresh = fresh;
    }

    @Override
    public Collection<Sighting> between(Instant from, Instant to) {
        return grouped(records.between(line, from, to));
    }

    @Override
    public Collection<Sighting> candidates(PartnerQuery query) {
        return grouped(records.candidates(line, query));
    }

    @Override
    public @Nullable String eventOf(Sighting sighting) {
        return eventOfRecord.get(sighting.id());
    }

    /** The event of each record that was looked up, by its id. */
    Map<String, String> eventIds() {
        return eventOfRecord;
    }

    private List<Sighting> grouped(List<RecordStore.Member> members) {
        members.stream()
                .filter(member -> member.eventId() != null)
                .forEach(member -> eventOfRecord.put(member.sighting().id(), member.eventId()));
        return members.stream()
                .map(RecordStore.Member::sighting)
                .filter(sighting -> eventOf(sighting) != null || sighting.id().equals(fresh.id()))
                .toList();
    }
}
