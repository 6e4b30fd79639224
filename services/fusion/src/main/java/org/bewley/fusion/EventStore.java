package org.bewley.fusion;

import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
record EventStore(JdbcClient jdbc, Outbox outbox) {
    private static final Logger LOG = LoggerFactory.getLogger(EventStore.class);

    /** A new revision, and what it was made from. */
    record NewRevision(FaultEvent event, EventState state) {}

    /** An event's latest revision, and the generation that it is of. */
    record Latest(FaultEvent event, int generation) {}

    /** Keeps other replicas from the events until the transaction ends. */
    void lock(Collection<String> eventIds) {
        Lock.EVENT.take(jdbc, eventIds);
    }

    /** By event id. The limit keeps the planner to the index, whatever it believed of the table before a storm. */
    Map<String, Latest> latest(Set<String> eventIds) {
        return jdbc
                .sql("""
                select body, generation
                from unnest(?::text[]) wanted, lateral (select * from fusion.event where id = wanted limit 1) event
                """)
                .param(eventIds.toArray(String[]::new))
                .query((row, n) -> new Latest(Json.read(row.getString(1), FaultEvent.class), row.getInt(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(latest -> latest.event().id(), latest -> latest));
    }

    /** The last step of a transaction: it takes the lock under which revisions get their places in the stream. */
    void append(List<NewRevision> revisions) {
        if (revisions.isEmpty()) {
            return;
        }
        JdbcClient.BatchSpec rows = jdbc.sql("""
                with latest as (
                    insert into fusion.event (id, revision, generation, status, line, time, verdict, distance_km, tap,
                                              caused_by, merged_into, body)
                    values (?, ?, ?, ?, ?, ?, ?, ?::float8, ?::text, ?::text, ?::text, ?::json)
                    on conflict (id) do update
                    set (revision, generation, status, time, verdict, distance_km, tap, caused_by, merged_into, body) =
                        (excluded.revision, excluded.generation, excluded.status, excluded.time, excluded.verdict,
                         excluded.distance_km, excluded.tap, excluded.caused_by, excluded.merged_into, excluded.body)
                    returning id, revision, generation, body)
                insert into fusion.revision (event_id, revision, generation, body) select * from latest
                """).batch();
        for (NewRevision revision : revisions) {
            FaultEvent event = revision.event();
            Location location = event.location();
            String body = Json.write(event);
            rows.entry(Arrays.asList(
                    event.id(),
                    event.revision(),
                    revision.state().generation(),
                    event.status().name(),
                    event.line(),
                    event.time().atOffset(ZoneOffset.UTC),
                    event.verdict().name(),
                    location == null ? null : location.distanceKm(),
                    location == null ? null : location.tap(),
                    event.causedBy() == null ? null : event.causedBy().id(),
                    revision.state().mergedInto(),
                    body));
            announce(event, body);
        }
        Lock.REVISIONS.take(jdbc);
        rows.update();
        jdbc.sql("notify bewley_revisions").update();
    }

    private void announce(FaultEvent event, String body) {
        outbox.add(Topics.EVENTS, event.id(), body.getBytes(StandardCharsets.UTF_8), Map.of());

        LOG.atInfo()
                .addKeyValue("eventId", event.id())
                .log("Event {} revision {} is {}, {}", event.id(), event.revision(), event.status(), event.verdict());
    }
}
