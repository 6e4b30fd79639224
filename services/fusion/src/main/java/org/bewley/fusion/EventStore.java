package org.bewley.fusion;

import io.micrometer.core.instrument.Metrics;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.backbone.Lock;
import org.bewley.backbone.Outbox;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What fusion has said: every revision, each event's latest, and their messages. */
final class EventStore {
    private static final Logger LOG = LoggerFactory.getLogger(EventStore.class);

    private final JdbcClient jdbc;
    private final Outbox outbox;

    EventStore(JdbcClient jdbc, Outbox outbox) {
        this.jdbc = jdbc;
        this.outbox = outbox;
    }

    /** A new revision, and what it was made from. */
    record Revision(FaultEvent event, Standing standing) {}

    /** Keeps other replicas from the events until the transaction ends. */
    void lock(Collection<String> eventIds) {
        Lock.EVENT.take(jdbc, eventIds);
    }

    Optional<FaultEvent> latest(String eventId) {
        return jdbc.sql("select body from fusion.event where id = ?")
                .param(eventId)
                .query((row, n) -> Json.read(row.getString(1), FaultEvent.class))
                .optional();
    }

    /** Whether the event's latest revision is of an earlier generation. */
    boolean predates(String eventId, int generation) {
        return generation > 1
                && jdbc.sql("select exists (select from fusion.event where id = ? and generation < ?)")
                        .params(eventId, generation)
                        .query(Boolean.class)
                        .single();
    }

    /** The last step of a transaction: it takes the lock under which revisions get their places in the stream. */
    void append(List<Revision> revisions) {
        if (!revisions.isEmpty()) {
            Lock.REVISIONS.take(jdbc);
            revisions.forEach(this::append);
            jdbc.sql("notify bewley_revisions").update();
        }
    }

    private void append(Revision revision) {
        FaultEvent event = revision.event();
        Location location = event.location();
        String body = Json.write(event);
        jdbc.sql("""
                with latest as (
                    insert into fusion.event (id, revision, generation, status, line, time, verdict, distance_km, merged_into, body)
                    values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?::json)
                    on conflict (id) do update
                    set (revision, generation, status, time, verdict, distance_km, merged_into, body) =
                        (excluded.revision, excluded.generation, excluded.status, excluded.time, excluded.verdict,
                         excluded.distance_km, excluded.merged_into, excluded.body)
                    returning id, revision, generation, body)
                insert into fusion.revision (event_id, revision, generation, body) select * from latest
                """)
                .params(
                        event.id(),
                        event.revision(),
                        revision.standing().generation(),
                        event.status().name(),
                        event.line())
                .params(event.time().atOffset(ZoneOffset.UTC), event.verdict().name())
                .param(location == null ? null : location.distanceKm())
                .param(revision.standing().mergedInto())
                .param(body)
                .update();
        outbox.add(Topics.EVENTS, event.id(), body.getBytes(StandardCharsets.UTF_8), Map.of());
        Metrics.counter("bewley.revisions", "status", event.status().name()).increment();
        LOG.atInfo()
                .addKeyValue("eventId", event.id())
                .log("Event {} revision {} is {}, {}", event.id(), event.revision(), event.status(), event.verdict());
    }
}
