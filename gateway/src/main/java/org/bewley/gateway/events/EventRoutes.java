package org.bewley.gateway.events;

import java.util.List;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.model.event.Verdict;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.util.RawValue;

/** The latest revision of each event, passed on as the JSON that fusion stored. */
@RestController
@RequestMapping(path = "/api/v1/events", produces = MediaType.APPLICATION_JSON_VALUE)
class EventRoutes {
    private final JdbcClient database;

    EventRoutes(JdbcClient database) {
        this.database = database;
    }

    @GetMapping
    Page<RawValue> list(@RequestParam MultiValueMap<String, String> query) {
        Listing listing =
                new Listing(query, "time").where("merged_into is null").filter("line");
        listing.choice("verdict", List.of(Verdict.values()))
                .ifPresent(verdict -> listing.where("verdict = ?", verdict));
        return listing.page(
                database, "select id, time, body from fusion.event", (row, n) -> new RawValue(row.getString("body")));
    }

    /** The id of an event that was merged into another leads to that one. */
    @GetMapping("/{id}")
    RawValue one(@PathVariable String id) {
        return database.sql("""
                        with recursive chain (id) as (
                            select cast(? as text)
                            union select merged_into from fusion.event join chain using (id))
                        select body from fusion.event join chain using (id) where merged_into is null""")
                .param(id)
                .query((row, n) -> new RawValue(row.getString("body")))
                .optional()
                .orElseThrow(() ->
                        Problems.of(HttpStatus.NOT_FOUND, "there is no event " + id + "; /api/v1/events lists them"));
    }
}
