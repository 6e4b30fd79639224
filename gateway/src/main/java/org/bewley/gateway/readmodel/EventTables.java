package org.bewley.gateway.readmodel;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.util.RawValue;

/** Fusion's events, revisions and candidates, and the gateway's requests to locate an event again. */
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

    /** A revision at its position in commit order, and whether the reader's filter lets it through. */
    public record FeedEntry(long position, String body, boolean wanted) {}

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

    /**
     * Each event's id and JSON.
     *
     * @param folded whether to leave out an event whose cause is in the list, on whatever page
     */
    public Page<Map.Entry<String, RawValue>> page(Query query, boolean folded) {
        Listing listing = matching(query);
        if (folded) {
            EventFilter.Condition listed = new EventFilter(query).condition();
            listing.where(
                    "(select true from fusion.event cause where cause.id = event.caused_by"
                            + " and event.verdict = 'EXTERNAL_FAULT' and verdict <> 'EXTERNAL_FAULT'"
                            + " and merged_into is null and " + listed.sql() + ") is null",
                    listed.values().toArray());
        }
        return listing.page(
                database, LATEST, (row, n) -> Map.entry(row.getString("id"), new RawValue(row.getString("body"))));
    }

    /** The external faults that each of these events has caused, by its id and in the order of their lines. */
    public Map<String, List<RawValue>> causedBy(List<String> ids) {
        Map<String, List<RawValue>> caused = new LinkedHashMap<>();
        database.sql("""
                        select caused_by, body from fusion.event
                        where caused_by = any (?) and verdict = 'EXTERNAL_FAULT' and merged_into is null
                        order by line, time""").param(ids.toArray(String[]::new)).query(row -> {
            caused.computeIfAbsent(row.getString(1), id -> new ArrayList<>()).add(new RawValue(row.getString(2)));
        });
        return caused;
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

    /** The verdict and the status are each revision's own; the other filters go by the event as it is now. */
    public List<FeedEntry> feedAfter(long position, EventFilter filter) {
        EventFilter.Condition wanted = filter.condition();
        return database.sql("select position, body, " + wanted.sql() + " as wanted " + """
                        from (
                            select position, revision.body, line, time, acknowledged,
                                   fusion.readable(revision.body) ->> 'verdict' as verdict,
                                   fusion.readable(revision.body) ->> 'status' as status
                            from fusion.revision left join fusion.event on id = event_id) feed
                        where position > ? order by position limit ?""")
                .params(wanted.values())
                .params(position, FEED_BATCH)
                .query((row, n) ->
                        new FeedEntry(row.getLong("position"), row.getString("body"), row.getBoolean("wanted")))
                .list();
    }

    /** Whoever follows the events that wait must hear of their acknowledgement, so that filter does not count. */
    public boolean wantsReviewOf(String id, EventFilter filter) {
        EventFilter.Condition wanted = filter.conditionWhetherAcknowledgedOrNot();
        return database.sql("select exists (select from fusion.event where id = ? and " + wanted.sql() + ")")
                .param(id)
                .params(wanted.values())
                .query((row, n) -> row.getBoolean(1))
                .single();
    }

    /** Those whose acknowledgement covers their present answer. The database keeps the flag; see V11__alarms.sql. */
    public Set<String> acknowledgedAmong(List<String> ids) {
        return Set.copyOf(database.sql("select id from fusion.event where id = any (?) and acknowledged")
                .param(ids.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .list());
    }

    /** Keeps new revisions, other reviews and retention from the event until the transaction ends. */
    public void lock(String id) {
        if (database.sql("select id from fusion.event where id = ? for update")
                .param(id)
                .query()
                .listOfRows()
                .isEmpty()) {
            throw Problems.notFound(
                    "event " + id + " has just been removed for its age; /api/v1/events lists the others");
        }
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

    private static Listing matching(Query query) {
        return new EventFilter(query).narrow(new Listing(query, "time"));
    }
}
