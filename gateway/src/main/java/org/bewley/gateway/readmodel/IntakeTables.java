package org.bewley.gateway.readmodel;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What has and has not arrived from the recorders. */
@Component
public class IntakeTables {
    private final JdbcClient database;

    IntakeTables(JdbcClient database) {
        this.database = database;
    }

    /**
     * A line's latest fault.
     *
     * @param knownAt when its first revision was stored
     * @param recorded the station and the id of each recorder that has a record in it
     */
    public record LatestFault(String eventId, @Nullable Instant knownAt, List<List<String>> recorded) {
        /** Whether a recorder has sent a record of the fault, or any record since the fault became known. */
        public boolean heardFrom(RecorderTables.Site site, @Nullable Instant lastReceived) {
            return recorded.contains(List.of(site.station(), site.recorder()))
                    || (knownAt != null && lastReceived != null && lastReceived.isAfter(knownAt));
        }
    }

    public long rejectedWithin(Duration period) {
        return database.sql("""
                        select count(*) from ingestion.record
                        where status <> 'ACCEPTED' and received_at > now() - make_interval(secs => ?)""")
                .param(period.toSeconds())
                .query((row, n) -> row.getLong(1))
                .single();
    }

    /** By line id, for the lines that have had one. */
    public Map<String, LatestFault> latestFaults(List<String> lines) {
        return database
                .sql("""
                        select wanted, fault.id,
                               (select stored_at from fusion.revision where event_id = fault.id
                                order by revision limit 1) as known_at,
                               (select coalesce(json_agg(json_build_array(station, recorder)), '[]')
                                from ingestion.record where event_id = fault.id) as recorded
                        from unnest(?::text[]) wanted, lateral (
                            select id from fusion.event
                            where line = any (array[wanted]) and verdict = any (array['LINE_FAULT']) and merged_into is null
                            order by line desc, verdict desc, time desc, id desc limit 1) fault""")
                .param(lines.toArray(String[]::new))
                .query((row, n) -> Map.entry(
                        row.getString("wanted"),
                        new LatestFault(
                                row.getString("id"),
                                TimeColumns.timeOrNull(row, "known_at"),
                                Stream.of(Json.read(row.getString("recorded"), String[][].class))
                                        .map(List::of)
                                        .toList())))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
