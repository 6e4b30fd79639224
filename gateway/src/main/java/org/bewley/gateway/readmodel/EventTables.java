package org.bewley.gateway.readmodel;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.util.RawValue;

/** Fusion's events, revisions and candidates, and the gateway's two writes outside its own tables. */
@Component
public class EventTables {
    /** Follows the chain of merges to its end. */
    private static final String SURVIVOR = """
            with recursive chain (id) as (
                select cast(? as text)
                union select merged_into from fusion.event join chain using (id))
            select body, generation from fusion.event join chain using (id) where merged_into is null""";

    private static final String LATEST = "select id, time, body from fusion.event";

    /** Keeps the memory of a reader that is far behind small. */
    private static final int FEED_BATCH = 200;

    private final JdbcClient database;

    EventTables(JdbcClient database) {
        this.database = database;
    }

    /** An event's latest revision as fusion wrote it, and the generation of records that it rests on. */
    public record Stored(String body, int generation) {
        public FaultEvent event() {
            return Json.read(body, FaultEvent.class);
        }
    }

    public record Revision(int revision, Instant storedAt, int gridVersion, RawValue event) {}

    /** A revision at its position in commit order. */
    public record FeedEntry(long position, String body) {}

    /** The id of an event that was merged into another leads to that one. */
    public Stored find(String id) {
        return database.sql(SURVIVOR)
                .param(id)
                .query((row, n) -> new Stored(row.getString("body"), row.getInt("generation")))
                .optional()
                .orElseThrow(() -> Problems.notFound("there is no event " + id + "; /api/v1/events lists them"));
    }

    /** The line as it was described when a generation of an event was located. */
    public Line line(String id, int generation) {
        return database.sql("""
                        select description from fusion.analysis join fusion.line on digest = line_digest
                        where event_id = ? and generation = ?""")
                .params(id, generation)
                .query((row, n) -> Json.read(row.getString(1), Line.class))
                .single();
    }

    /** Each event's id and JSON. */
    public Page<Map.Entry<String, RawValue>> page(Query query) {
        return matching(query)
                .page(
                        database,
                        LATEST,
                        (row, n) -> Map.entry(row.getString("id"), new RawValue(row.getString("body"))));
    }

    public Iterable<Page<FaultEvent>> allPages(Query query) {
        return matching(query).pages(database, LATEST, (row, n) -> Json.read(row.getString("body"), FaultEvent.class));
    }

    /** Newest first. */
    public List<Revision> revisions(String id) {
        return database.sql("""
                                select revision, stored_at, grid_version, body
                                from fusion.revision join fusion.analysis using (event_id, generation)
                                where event_id = ? order by revision desc""")
                .param(id)
                .query((row, n) -> new Revision(
                        row.getInt("revision"),
                        TimeColumns.time(row, "stored_at"),
                        row.getInt("grid_version"),
                        new RawValue(row.getString("body"))))
                .list();
    }

    /** With their fitted curves, which an event's JSON leaves out. */
    public List<Candidate> candidates(String id, int generation) {
        return database.sql("select candidate from fusion.candidate where event_id = ? and generation = ?")
                .params(id, generation)
                .query((row, n) -> Cbor.read(row.getBytes(1), Candidate.class))
                .list();
    }

    public long feedEnd() {
        return database.sql("select coalesce(max(position), 0) from fusion.revision")
                .query((row, n) -> row.getLong(1))
                .single();
    }

    public List<FeedEntry> feedAfter(long position) {
        return database.sql("select position, body from fusion.revision where position > ? order by position limit ?")
                .params(position, FEED_BATCH)
                .query((row, n) -> new FeedEntry(row.getLong("position"), row.getString("body")))
                .list();
    }

    /** The flag is in fusion's table so that it can be indexed with the list's other filters. */
    public void markAcknowledged(FaultEvent event) {
        database.sql("update fusion.event set acknowledged = true where id = ? and not acknowledged")
                .param(event.id())
                .update();
    }

    /** Ingestion polls for these requests. */
    public void requestRerun(FaultEvent event) {
        database.sql("insert into backbone.rerun (event_id, line) values (?, ?)")
                .params(event.id(), event.line())
                .update();
    }

    /** The same for a line's newest events. Returns how many there are. */
    public int requestReruns(String line, int most) {
        return database.sql("""
                        insert into backbone.rerun (event_id, line)
                        select id, line from fusion.event where line = ? and merged_into is null
                        order by time desc limit ?""").params(line, most).update();
    }

    /** The filters that the list and the exports share, in the order of the indexes' columns. */
    private static Listing matching(Query query) {
        Listing listing = new Listing(query, "time").where("merged_into is null");
        query.flag("acknowledged").ifPresent(state -> listing.indexed("acknowledged", state));
        query.text("line").ifPresent(line -> listing.indexed("line", line));
        query.choice("verdict", List.of(Verdict.values())).ifPresent(verdict -> listing.indexed("verdict", verdict));
        return listing;
    }
}
