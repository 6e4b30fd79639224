package org.bewley.ingestion;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.grouping.Sighting;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/** A line's stored records that have an event. It remembers the event of each one that it hands out. */
final class GroupedRecords implements Grouping.Store {
    private final RecordStore records;
    private final Line line;
    private final Map<String, String> eventOfRecord = new HashMap<>();

    GroupedRecords(RecordStore records, Line line) {
        this.records = records;
        this.line = line;
    }

    @Override
    public List<Sighting> between(Instant from, Instant to) {
        return grouped(records.between(line, from, to));
    }

    @Override
    public List<Sighting> near(List<Instant> times, Duration reach) {
        return grouped(records.near(line, times, reach));
    }

    @Nullable
    String eventOf(Sighting record) {
        return eventOfRecord.get(record.id());
    }

    private List<Sighting> grouped(List<RecordStore.Member> members) {
        List<Sighting> found = new ArrayList<>();
        for (RecordStore.Member member : members) {
            if (member.eventId() != null) {
                eventOfRecord.put(member.sighting().id(), member.eventId());
                found.add(member.sighting());
            }
        }
        return found;
    }
}
