package org.bewley.ingestion;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Outbox;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.engine.incident.LineEvent;
import org.bewley.model.event.EventSummary;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Starts an event's next generation, and tells the locators and fusion. It runs under the line's lock. */
record Announcer(JdbcClient jdbc, Outbox outbox, LineEventStore lineEvents) {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);

    Announcer(JdbcClient jdbc, Outbox outbox) {
        this(jdbc, outbox, new LineEventStore(jdbc));
    }

    /** Has an event analysed with its records, and with what the lines around have seen so far. */
    EventSummary analyse(String eventId, Observation recorded, GridReader reader, @Nullable Instant publishedAt) {
        if (!reader.incidents().hasNeighbours(recorded.line())) {
            return send(eventId, recorded, reader.version(), publishedAt);
        }
        LineEvent event = LineEvent.of(eventId, recorded);
        Observation whole = recorded.withIncident(
                reader.incidents().around(event, lineEvents).incident());
        return analyse(event, whole, reader.version(), publishedAt);
    }

    EventSummary analyse(LineEvent event, Observation whole, int gridVersion, @Nullable Instant publishedAt) {
        EventSummary sent = send(event.id(), whole, gridVersion, publishedAt);
        lineEvents.put(event, whole.incident());
        return sent;
    }

    private EventSummary send(String eventId, Observation observation, int gridVersion, @Nullable Instant publishedAt) {
        Observation checked = CrossCheck.of(observation);
        EventSummary event = EventSummary.of(eventId, checked);
        int generation = announce(event, gridVersion, null, publishedAt);
        outbox.add(Topics.NORMALISED, eventId, Cbor.write(Analysis.of(eventId, generation, checked)), Map.of());
        return event;
    }

    /** Ends an event that has become part of another. */
    void retire(String eventId, Line line, Instant time, String successorId, int gridVersion) {
        announce(new EventSummary(eventId, line, time, List.of(), List.of()), gridVersion, successorId, null);
        lineEvents.remove(eventId);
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
                event.id(),
                event.line().withoutTowers(),
                event.time(),
                event.records(),
                event.warnings(),
                event.inIncident());
    }
}
