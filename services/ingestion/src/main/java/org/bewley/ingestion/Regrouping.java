package org.bewley.ingestion;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.bewley.backbone.Outage;
import org.bewley.backbone.Outbox;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.event.EventSummary;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Groups a new record and its neighbours afresh, so that the order of arrival does not matter, and announces each event
 * whose records changed. It runs in the transaction that stores the record, under the line's lock.
 */
record Regrouping(RecordStore records, JdbcClient jdbc, Outbox outbox) {
    private static final Logger LOG = LoggerFactory.getLogger(Regrouping.class);

    void around(Normalised fresh, GridReader reader, @Nullable Instant publishedAt) {
        Line line = fresh.line();
        Map<String, String> eventOfRecord = new HashMap<>();
        Collection<Sighting> neighbours = Grouping.DEFAULT.neighbourhood(Sighting.of(fresh.recording()), (from, to) -> {
            List<Sighting> found = new ArrayList<>();
            for (RecordStore.Member member : records.between(line, from, to)) {
                if (member.eventId() != null) {
                    eventOfRecord.put(member.sighting().id(), member.eventId());
                    found.add(member.sighting());
                }
            }
            return found;
        });
        Map<String, Set<String>> before = new TreeMap<>();
        for (Sighting sighting : neighbours) {
            String eventId = eventOfRecord.get(sighting.id());
            if (eventId != null) {
                before.computeIfAbsent(eventId, id -> new TreeSet<>()).add(sighting.id());
            }
        }
        Map<String, List<Sighting>> after = Grouping.DEFAULT.events(line.id(), neighbours, before.keySet());

        Map<String, EventSummary> newHome = new HashMap<>();
        after.forEach((eventId, sightings) -> {
            Set<String> ids = sightings.stream().map(Sighting::id).collect(Collectors.toSet());
            if (!ids.equals(before.get(eventId))) {
                List<Recording> windows = ids.stream()
                        .map(id -> id.equals(fresh.recording().id()) ? fresh.recording() : window(id, line, reader))
                        .toList();
                EventSummary event = analyse(eventId, Rollover.observe(line, windows), reader.version(), publishedAt);
                records.assign(ids, eventId);
                ids.forEach(id -> newHome.put(id, event));
            }
        });
        before.forEach((eventId, ids) -> {
            if (!after.containsKey(eventId)) {
                retire(
                        eventId,
                        Objects.requireNonNull(newHome.get(ids.iterator().next())),
                        reader.version());
            }
        });
    }

    /** Starts a new generation of an event with the records that it has. */
    void again(String eventId, List<String> recordIds, Line line, GridReader reader) {
        List<Recording> windows =
                recordIds.stream().map(id -> window(id, line, reader)).toList();
        analyse(eventId, Rollover.observe(line, windows), reader.version(), null);
    }

    /** A stored record as the present grid reads it; as it was stored, if that grid has no place for it on this line. */
    private Recording window(String id, Line line, GridReader reader) {
        RecordStore.Window stored = records.window(id);
        if (stored.gridVersion() != reader.version()) {
            try {
                Optional<Recording> again = reader.readAgain(records.original(id), stored.recording(), line);
                if (again.isPresent()) {
                    records.replaceWindow(again.get(), reader.version());
                    return again.get();
                }
            } catch (RefusedException e) {
                LOG.warn(
                        "Record {} stays as grid version {} read it: {}",
                        id,
                        stored.gridVersion(),
                        Outage.storable(String.valueOf(e.getMessage())));
            }
        }
        return stored.recording();
    }

    private EventSummary analyse(
            String eventId, Observation observation, int gridVersion, @Nullable Instant publishedAt) {
        EventSummary event = EventSummary.of(eventId, observation);
        int generation = announce(event, gridVersion, null, publishedAt);
        outbox.add(Topics.NORMALISED, eventId, Cbor.write(Analysis.of(eventId, generation, observation)), Map.of());
        return event;
    }

    private void retire(String eventId, EventSummary successor, int gridVersion) {
        announce(
                new EventSummary(eventId, successor.line(), successor.time(), List.of(), List.of()),
                gridVersion,
                successor.id(),
                null);
    }

    /** Tells fusion of an event's next generation, and returns its number. */
    private int announce(
            EventSummary event, int gridVersion, @Nullable String mergedInto, @Nullable Instant publishedAt) {
        int generation = jdbc.sql("""
                insert into ingestion.event as stored (id, generation, merged_into) values (?, 1, ?)
                on conflict (id) do update set generation = stored.generation + 1, merged_into = excluded.merged_into
                returning generation
                """)
                .param(event.id())
                .param(mergedInto)
                .query(Integer.class)
                .single();
        outbox.add(
                Topics.GROUPED,
                event.id(),
                Cbor.write(Grouped.of(generation, gridVersion, withoutTowers(event), mergedInto, publishedAt)),
                Map.of());
        LOG.atInfo()
                .addKeyValue("eventId", event.id())
                .log(
                        "Event {} has {} record(s) in generation {}",
                        event.id(),
                        event.records().size(),
                        generation);
        return generation;
    }

    /** A tower table can be ten times the size of a record, and fusion finds it in the grid version. */
    private static EventSummary withoutTowers(EventSummary event) {
        return new EventSummary(
                event.id(), event.line().withoutTowers(), event.time(), event.records(), event.warnings());
    }
}
