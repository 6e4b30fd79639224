package org.bewley.gateway.events;

import java.util.List;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds events in fusion's tables. */
@Component
public class Events {
    /** Follows the chain of merges to its end. */
    private static final String SURVIVOR = """
            with recursive chain (id) as (
                select cast(? as text)
                union select merged_into from fusion.event join chain using (id))
            select body, generation from fusion.event join chain using (id) where merged_into is null""";

    private final JdbcClient database;

    Events(JdbcClient database) {
        this.database = database;
    }

    /** An event's latest revision as fusion wrote it, and the generation of records that it rests on. */
    public record Stored(String body, int generation) {
        public FaultEvent event() {
            return Json.read(body, FaultEvent.class);
        }
    }

    /** The id of an event that was merged into another leads to that one. */
    public Stored find(String id) {
        return database.sql(SURVIVOR)
                .param(id)
                .query((row, n) -> new Stored(row.getString("body"), row.getInt("generation")))
                .optional()
                .orElseThrow(() ->
                        Problems.of(HttpStatus.NOT_FOUND, "there is no event " + id + "; /api/v1/events lists them"));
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

    /** The filters that the list and the exports share, in the order of the indexes' columns. */
    static Listing matching(Query query) {
        Listing listing = new Listing(query, "time").where("merged_into is null");
        query.flag("acknowledged").ifPresent(state -> listing.indexed("acknowledged", state));
        query.text("line").ifPresent(line -> listing.indexed("line", line));
        query.choice("verdict", List.of(Verdict.values())).ifPresent(verdict -> listing.indexed("verdict", verdict));
        return listing;
    }
}
