package org.bewley.gateway.readmodel;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The latest records of recorders. Each method asks for many recorders in one query. */
@Component
public class RecorderTables {
    private static final String LATEST_RECORDS = """
            unnest(:lines::text[], :stations::text[], :recorders::text[]) with ordinality site (line, station, recorder, place),
            lateral (select * from ingestion.record
                     where line = site.line and station = site.station and recorder = site.recorder and status = 'ACCEPTED'
                     order by received_at desc limit :count) record
            """;

    private final JdbcClient database;

    RecorderTables(JdbcClient database) {
        this.database = database;
    }

    /** A recorder where the grid puts it. One that serves several lines has a site on each. */
    public record Site(String line, String station, String recorder) {}

    public record AcceptedRecord(Recording record, Instant receivedAt, String eventId) {}

    /** An event of a recorder's, with that recorder's onset and the earliest at another station. */
    public record Comparison(FaultEvent event, Instant onset, Optional<Instant> farOnset) {}

    /** When each site's last record came, for those that have one. It reads no window. */
    public Map<Site, Instant> lastReceived(List<Site> sites) {
        Map<Site, Instant> times = new HashMap<>();
        latest("select place, received_at from " + LATEST_RECORDS, sites, 1).query(row -> {
            times.put(site(row, sites), TimeColumns.time(row, "received_at"));
        });
        return times;
    }

    /** Each site's last record. The windows are large, so ask for few. */
    public Map<Site, AcceptedRecord> lastRecords(List<Site> sites) {
        Map<Site, AcceptedRecord> records = new HashMap<>();
        latest("select place, recording, received_at, event_id from " + LATEST_RECORDS, sites, 1)
                .query(row -> {
                    records.put(
                            site(row, sites),
                            new AcceptedRecord(
                                    Cbor.read(row.getBytes("recording"), Recording.class),
                                    TimeColumns.time(row, "received_at"),
                                    row.getString("event_id")));
                });
        return records;
    }

    /** For each site's latest records, the newest event first. */
    public Map<Site, List<Comparison>> comparisons(List<Site> sites, int count) {
        Map<String, FaultEvent> events = new HashMap<>();
        Map<Site, List<Comparison>> comparisons = new HashMap<>();
        String sql = """
                select place, event_id, body, onset,
                       (select min(far.onset) from ingestion.record far
                        where far.event_id = record.event_id and far.station <> record.station) as far_onset
                from\s""" + LATEST_RECORDS
                + ", lateral (select time, body from fusion.event where id = event_id limit 1) event order by time desc";
        latest(sql, sites, count).query(row -> {
            FaultEvent event = events.get(row.getString("event_id"));
            if (event == null) {
                event = Json.read(row.getString("body"), FaultEvent.class);
                events.put(row.getString("event_id"), event);
            }
            comparisons
                    .computeIfAbsent(site(row, sites), site -> new ArrayList<>())
                    .add(new Comparison(
                            event,
                            Instant.parse(row.getString("onset")),
                            Optional.ofNullable(row.getString("far_onset")).map(Instant::parse)));
        });
        return comparisons;
    }

    /** The lines that have a revision after one position of the stream, and up to another. */
    public Set<String> linesRevised(long after, long upTo) {
        return Set.copyOf(database.sql("""
                        select distinct line
                        from fusion.revision, lateral (select line from fusion.event where id = event_id limit 1) event
                        where position > ? and position <= ?""")
                .params(after, upTo)
                .query((row, n) -> row.getString(1))
                .list());
    }

    private JdbcClient.StatementSpec latest(String sql, List<Site> sites, int count) {
        return database.sql(sql)
                .param("lines", sites.stream().map(Site::line).toArray(String[]::new))
                .param("stations", sites.stream().map(Site::station).toArray(String[]::new))
                .param("recorders", sites.stream().map(Site::recorder).toArray(String[]::new))
                .param("count", count);
    }

    private static Site site(ResultSet row, List<Site> sites) throws SQLException {
        return sites.get(row.getInt("place") - 1);
    }
}
