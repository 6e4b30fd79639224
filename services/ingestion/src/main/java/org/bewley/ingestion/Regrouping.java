package org.bewley.ingestion;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.bewley.backbone.Outage;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.grouping.Pairing;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.event.EventSummary;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Groups a new record and its neighbours afresh, so that the order of arrival does not matter, and announces each event
 * whose records changed. It runs in the transaction that stores the record, under the line's lock.
 */
record Regrouping(RecordStore records, Announcer announcer) {
    private static final Logger LOG = LoggerFactory.getLogger(Regrouping.class);

    void around(Normalised fresh, GridReader reader, @Nullable Instant publishedAt) {
        Line line = fresh.line();
        Sighting sighting = Sighting.of(line, fresh.recording());
        StoredSightings stored = new StoredSightings(records, line, sighting);
        Pairing.Regrouped regrouped = Pairing.around(Grouping.DEFAULT, line, sighting, stored);
        Map<String, List<Sighting>> grouped = regrouped.events();
        Map<String, Set<String>> before = new TreeMap<>();
        grouped.values().stream().flatMap(List::stream).forEach(member -> {
            String eventId = stored.eventOf(member);
            if (eventId != null) {
                before.computeIfAbsent(eventId, id -> new TreeSet<>()).add(member.id());
            }
        });
        Map<String, List<Sighting>> after =
                reader.incidents().hasNeighbours(line) ? keepingInferredIds(grouped, stored.eventIds(), line) : grouped;

        Map<String, EventSummary> newHome = new HashMap<>();
        after.forEach((eventId, sightings) -> {
            Set<String> ids = sightings.stream().map(Sighting::id).collect(Collectors.toSet());
            if (!ids.equals(before.get(eventId))) {
                List<Recording> windows = ids.stream()
                        .map(id -> id.equals(fresh.recording().id()) ? fresh.recording() : window(id, line, reader))
                        .toList();
                EventSummary event = announcer.analyse(eventId, Rollover.observe(line, windows), reader, publishedAt);
                records.assign(ids, eventId, regrouped.incomplete());
                ids.forEach(id -> newHome.put(id, event));
            }
        });
        before.forEach((eventId, ids) -> {
            if (!after.containsKey(eventId)) {
                EventSummary successor =
                        Objects.requireNonNull(newHome.get(ids.iterator().next()));
                announcer.retire(eventId, line, successor.time(), successor.id(), reader.version());
            }
        });
    }

    /** An event that its neighbours opened keeps its id when its line's records come, and so raises no second alarm. */
    private Map<String, List<Sighting>> keepingInferredIds(
            Map<String, List<Sighting>> events, Map<String, String> eventOfRecord, Line line) {
        Map<String, List<Sighting>> kept = new LinkedHashMap<>();
        events.forEach((id, sightings) -> kept.put(
                eventOfRecord.containsValue(id)
                        ? id
                        : sightings.stream()
                                .map(sighting -> eventOfRecord.get(sighting.id()))
                                .filter(earlier -> earlier != null && !events.containsKey(earlier))
                                .findFirst()
                                .or(() -> announcer
                                        .lineEvents()
                                        .inferredNear(
                                                line.id(), sightings.get(0).onset()))
                                .filter(earlier -> !kept.containsKey(earlier) && !events.containsKey(earlier))
                                .orElse(id),
                sightings));
        return kept;
    }

    /** Starts a new generation of an event. One without records is left to its incident's next update. */
    void again(String eventId, Line line, GridReader reader) {
        observe(eventId, line, reader)
                .ifPresentOrElse(
                        recorded -> announcer.analyse(eventId, recorded, reader, null),
                        () -> announcer.lineEvents().outdate(eventId));
    }

    /** An event with the records that it has. Empty if it has none, as after it was merged into another. */
    Optional<Observation> observe(String eventId, Line line, GridReader reader) {
        List<Recording> windows = records.ofEvent(eventId).stream()
                .map(id -> window(id, line, reader))
                .toList();
        return windows.isEmpty() ? Optional.empty() : Optional.of(Rollover.observe(line, windows));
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
}
