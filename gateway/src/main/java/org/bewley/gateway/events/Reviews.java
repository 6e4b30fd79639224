package org.bewley.gateway.events;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.gateway.security.Caller;
import org.bewley.model.event.FaultEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of acknowledgements and findings. A change is announced to every replica when it is committed. */
@Component
record Reviews(JdbcClient database) {
    static final String CHANNEL = "bewley_reviews";

    static boolean wanted(Query query) {
        return query.choice("include", List.of("review")).isPresent();
    }

    Review of(String eventId) {
        return among(List.of(eventId)).getOrDefault(eventId, new Review(eventId, null, null));
    }

    /** The reviews of those events that have one. */
    Map<String, Review> among(List<String> eventIds) {
        return database
                .sql("""
                        select event_id, seen.actor as seen_by, seen.at as seen_at, revision, seen.note as seen_note,
                               distance_km, tower, found.note, found.actor, found.at
                        from (select * from gateway.acknowledgement where event_id = any (:ids)) seen
                        full join (select * from gateway.finding where event_id = any (:ids)) found using (event_id)""")
                .param("ids", eventIds.toArray(String[]::new))
                .query((row, n) -> read(row))
                .list()
                .stream()
                .collect(Collectors.toMap(Review::eventId, review -> review));
    }

    /** False if somebody else was first. */
    boolean acknowledge(FaultEvent event, @Nullable String note, Caller caller) {
        return change(
                event.id(),
                database.sql("""
                                insert into gateway.acknowledgement (event_id, revision, actor, note)
                                values (?, ?, ?, ?) on conflict do nothing""")
                        .params(event.id(), event.revision(), caller.getName())
                        .param(note));
    }

    void putFinding(String eventId, double distanceKm, @Nullable String tower, @Nullable String note, Caller caller) {
        change(
                eventId,
                database.sql("""
                                insert into gateway.finding (event_id, distance_km, actor, tower, note)
                                values (?, ?, ?, ?, ?) on conflict (event_id) do update
                                set (distance_km, actor, tower, note, at) =
                                    (excluded.distance_km, excluded.actor, excluded.tower, excluded.note, now())""")
                        .params(eventId, distanceKm, caller.getName())
                        .param(tower)
                        .param(note));
    }

    /** False if there was none. */
    boolean removeFinding(String eventId) {
        return change(
                eventId,
                database.sql("delete from gateway.finding where event_id = ?").param(eventId));
    }

    private boolean change(String eventId, JdbcClient.StatementSpec statement) {
        boolean changed = statement.update() > 0;
        if (changed) {
            database.sql("select pg_notify(?, ?)")
                    .params(CHANNEL, eventId)
                    .query()
                    .listOfRows();
        }
        return changed;
    }

    private static Review read(ResultSet row) throws SQLException {
        return new Review(
                row.getString("event_id"),
                row.getString("seen_by") == null
                        ? null
                        : new Review.Acknowledgement(
                                row.getString("seen_by"),
                                TimeColumns.time(row, "seen_at"),
                                row.getInt("revision"),
                                row.getString("seen_note")),
                row.getString("actor") == null
                        ? null
                        : new Review.Finding(
                                row.getDouble("distance_km"),
                                row.getString("tower"),
                                row.getString("note"),
                                row.getString("actor"),
                                TimeColumns.time(row, "at")));
    }
}
