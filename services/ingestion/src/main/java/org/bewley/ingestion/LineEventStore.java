package org.bewley.ingestion;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.incident.Incidents;
import org.bewley.engine.incident.LineEvent;
import org.bewley.model.recording.Incident;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table {@code ingestion.line_event}. Whoever changes what a row describes holds its line's lock. */
record LineEventStore(JdbcClient jdbc) implements Incidents.Store {
    /** A line's own record is this near to its neighbours' if its clock is right: a third of the time to a restart. */
    private static final Duration SAME_EVENT = Duration.ofMillis(100);

    @Override
    public List<LineEvent> between(Set<String> lines, Instant from, Instant to) {
        return read(
                jdbc.sql("select description from ingestion.line_event where line = any (?) and time between ? and ?")
                        .param(lines.toArray(String[]::new))
                        .param(from.atOffset(ZoneOffset.UTC))
                        .param(to.atOffset(ZoneOffset.UTC)));
    }

    /** The event that a line was given without records, and that a record at this time belongs to. */
    Optional<String> inferredNear(String line, Instant time) {
        return between(Set.of(line), time.minus(SAME_EVENT), time.plus(SAME_EVENT)).stream()
                .filter(LineEvent::inferred)
                .min(Comparator.comparing(
                        event -> Duration.between(event.time(), time).abs()))
                .map(LineEvent::id);
    }

    /** An event of the same line and time that has no row here, as it was stored before its line had neighbours. */
    Optional<String> unlistedNear(LineEvent event) {
        return jdbc.sql("""
                select event_id from ingestion.record
                where line = ? and folded_onset between ? and ? and event_id is not null
                    and not exists (select from ingestion.line_event where id = event_id)
                limit 1
                """)
                .params(
                        event.line(),
                        event.time().minus(SAME_EVENT).atOffset(ZoneOffset.UTC),
                        event.time().plus(SAME_EVENT).atOffset(ZoneOffset.UTC))
                .query(String.class)
                .optional();
    }

    /** The newest first. */
    List<String> unsettled() {
        return jdbc.sql("select id from ingestion.line_event where not settled order by time desc")
                .query((row, n) -> row.getString(1))
                .list();
    }

    Optional<LineEvent> unsettled(String id) {
        return read(jdbc.sql("select description from ingestion.line_event where id = ? and not settled")
                        .param(id))
                .stream()
                .findFirst();
    }

    /** The ids of those among the events that were last analysed with this incident. */
    Set<String> upToDate(Collection<LineEvent> events, @Nullable Incident incident) {
        return Set.copyOf(jdbc.sql(
                        "select id from ingestion.line_event where id = any (?) and incident is not distinct from ?::text")
                .param(ids(events))
                .param(digest(incident))
                .query((row, n) -> row.getString(1))
                .list());
    }

    /** Notes what an event was analysed with, and that its neighbours have yet to hear of it. */
    void put(LineEvent event, @Nullable Incident incident) {
        unsettleNeighboursLeftBehind(event);
        jdbc.sql("""
                insert into ingestion.line_event values (?, ?, ?, ?::json, ?::text, false)
                on conflict (id) do update
                set (time, description, incident, settled) = (excluded.time, excluded.description, excluded.incident, false)
                """)
                .params(event.id(), event.line(), event.time().atOffset(ZoneOffset.UTC), Json.write(event))
                .param(digest(incident))
                .update();
    }

    /** Pairing with a partner on another time scale can move an event by hours, out of its incident. */
    private void unsettleNeighboursLeftBehind(LineEvent event) {
        jdbc.sql(
                        "select incident from ingestion.line_event where id = ? and incident <> '' and abs(extract(epoch from time - ?)) > 1")
                .params(event.id(), event.time().atOffset(ZoneOffset.UTC))
                .query(String.class)
                .optional()
                .ifPresent(digest -> jdbc.sql("update ingestion.line_event set settled = false where incident = ?")
                        .param(digest)
                        .update());
    }

    void settle(Collection<LineEvent> events) {
        jdbc.sql("update ingestion.line_event set settled = true where id = any (?) and not settled")
                .param(ids(events))
                .update();
    }

    /** Has an event analysed again, even if its incident is as it was. */
    void outdate(String id) {
        jdbc.sql("update ingestion.line_event set (incident, settled) = ('', false) where id = ?")
                .param(id)
                .update();
    }

    void remove(String id) {
        jdbc.sql("delete from ingestion.line_event where id = ?").param(id).update();
    }

    private static List<LineEvent> read(JdbcClient.StatementSpec query) {
        return query.query((row, n) -> Json.read(row.getString(1), LineEvent.class))
                .list();
    }

    private static String[] ids(Collection<LineEvent> events) {
        return events.stream().map(LineEvent::id).toArray(String[]::new);
    }

    /** Without the lines, so that a new grid alone changes no stored event. */
    private static @Nullable String digest(@Nullable Incident incident) {
        return incident == null
                ? null
                : ContentId.digest(Json.write(List.of(incident.arrivals(), incident.events()))
                        .getBytes(StandardCharsets.UTF_8));
    }
}
