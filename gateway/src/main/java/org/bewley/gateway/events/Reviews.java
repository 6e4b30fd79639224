package org.bewley.gateway.events;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.gateway.events.Review.Acknowledgement;
import org.bewley.gateway.events.Review.EmptyPatrol;
import org.bewley.gateway.events.Review.Finding;
import org.bewley.gateway.events.Review.ManualLocation;
import org.bewley.gateway.events.Review.MovedFront;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Caller;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of acknowledgements, findings and manual locations. A change is announced to every replica when it is committed. */
@Component
record Reviews(JdbcClient database, EventTables events) {
    static final String CHANNEL = "bewley_reviews";

    static boolean wanted(Query query) {
        return query.choice("include", List.of("review")).isPresent();
    }

    Review of(String eventId) {
        return among(List.of(eventId)).getOrDefault(eventId, Review.none(eventId));
    }

    /** The reviews of those events that have one. */
    Map<String, Review> among(List<String> eventIds) {
        Set<String> covered = events.acknowledgedAmong(eventIds);
        Map<String, List<Acknowledgement>> seen = rows(
                """
                        (select event_id, revision, note, actor, at from gateway.acknowledgement union all
                         select event_id, revision, note, actor, at from gateway.earlier_acknowledgement) seen""",
                eventIds,
                (row, n) -> new Acknowledgement(
                        row.getString("actor"),
                        TimeColumns.time(row, "at"),
                        row.getInt("revision"),
                        row.getString("note")));
        Map<String, List<Finding>> found = rows(
                "gateway.finding",
                eventIds,
                (row, n) -> new Finding(
                        row.getDouble("distance_km"),
                        row.getString("tower"),
                        row.getString("note"),
                        row.getString("actor"),
                        TimeColumns.time(row, "at"),
                        row.getString("tap")));
        Map<String, List<EmptyPatrol>> patrolled = rows(
                "gateway.empty_patrol",
                eventIds,
                (row, n) ->
                        new EmptyPatrol(row.getString("note"), row.getString("actor"), TimeColumns.time(row, "at")));
        Map<String, List<ManualLocation>> placed = rows(
                "gateway.manual_location",
                eventIds,
                (row, n) -> new ManualLocation(
                        row.getDouble("distance_km"),
                        row.getString("tap"),
                        List.of(Json.read(row.getString("fronts"), MovedFront[].class)),
                        row.getString("reason"),
                        row.getInt("revision"),
                        row.getString("actor"),
                        TimeColumns.time(row, "at")));

        Map<String, Review> reviews = new HashMap<>();
        for (String id : eventIds) {
            List<Acknowledgement> all = seen.getOrDefault(id, List.of());
            boolean holds = covered.contains(id) && !all.isEmpty();
            Review review = new Review(
                    id,
                    holds ? all.get(0) : null,
                    found.containsKey(id) ? found.get(id).get(0) : null,
                    all.subList(holds ? 1 : 0, all.size()),
                    // A gateway of version 1 stores a finding without removing the empty patrol.
                    patrolled.containsKey(id) && !found.containsKey(id)
                            ? patrolled.get(id).get(0)
                            : null,
                    placed.containsKey(id) ? placed.get(id).get(0) : null);
            if (!review.equals(Review.none(id))) {
                reviews.put(id, review);
            }
        }
        return reviews;
    }

    /** A table's rows by event, newest first. */
    private <T> Map<String, List<T>> rows(String table, List<String> eventIds, RowMapper<T> item) {
        return database
                .sql("select * from " + table + " where event_id = any (?) order by at desc")
                .param(eventIds.toArray(String[]::new))
                .query((row, n) -> Map.entry(row.getString("event_id"), item.mapRow(row, n)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /**
     * Stores that somebody has seen a revision, which may no longer be the latest. Call it in a transaction.
     *
     * @return false if the present answer is covered already, or somebody has acknowledged that revision or a later one
     */
    boolean acknowledge(String eventId, int revision, @Nullable String note, Caller caller) {
        events.lock(eventId);
        return events.acknowledgedAmong(List.of(eventId)).isEmpty()
                && change(
                        eventId,
                        database.sql("""
                                with kept as (
                                    insert into gateway.earlier_acknowledgement (event_id, revision, note, actor, at)
                                    select event_id, revision, note, actor, at from gateway.acknowledgement
                                    where event_id = :id and revision < :revision)
                                insert into gateway.acknowledgement (event_id, revision, actor, note, at)
                                values (:id, :revision, :actor, :note, clock_timestamp()) on conflict (event_id) do update
                                set (revision, actor, note, at) = (excluded.revision, excluded.actor, excluded.note, excluded.at)
                                where acknowledgement.revision < excluded.revision""")
                                .param("id", eventId)
                                .param("revision", revision)
                                .param("actor", caller.getName())
                                .param("note", note));
    }

    /** Takes the place of the crew's last report. Call it in a transaction. */
    void putFinding(String eventId, FoundSpot spot, @Nullable String note, Caller caller) {
        removeFinding(eventId);
        change(
                eventId,
                database.sql("""
                                insert into gateway.finding (event_id, distance_km, actor, tower, tap, note)
                                values (?, ?, ?, ?, ?, ?)""")
                        .params(eventId, spot.distanceKm(), caller.getName())
                        .param(spot.tower())
                        .param(spot.tap())
                        .param(note));
    }

    /** Likewise. */
    void putNothingFound(String eventId, @Nullable String note, Caller caller) {
        removeFinding(eventId);
        change(
                eventId,
                database.sql("insert into gateway.empty_patrol (event_id, actor, note) values (?, ?, ?)")
                        .params(eventId, caller.getName())
                        .param(note));
    }

    /** False if the crew had reported nothing. Call it in a transaction. */
    boolean removeFinding(String eventId) {
        events.lock(eventId);
        boolean found = change(
                eventId,
                database.sql("delete from gateway.finding where event_id = ?").param(eventId));
        boolean patrolled = change(
                eventId,
                database.sql("delete from gateway.empty_patrol where event_id = ?")
                        .param(eventId));
        return found || patrolled;
    }

    /** Takes the place of an earlier one. Call it in a transaction. */
    void putManualLocation(
            String eventId, FoundSpot spot, List<MovedFront> fronts, String reason, int revision, Caller caller) {
        removeManualLocation(eventId);
        change(
                eventId,
                database.sql("""
                                insert into gateway.manual_location (event_id, distance_km, fronts, reason, revision, actor, tap)
                                values (?, ?, ?::json, ?, ?, ?, ?)""")
                        .params(eventId, spot.distanceKm(), Json.write(fronts), reason, revision, caller.getName())
                        .param(spot.tap()));
    }

    /** False if there was none. Call it in a transaction. */
    boolean removeManualLocation(String eventId) {
        events.lock(eventId);
        return change(
                eventId,
                database.sql("delete from gateway.manual_location where event_id = ?")
                        .param(eventId));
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
}
