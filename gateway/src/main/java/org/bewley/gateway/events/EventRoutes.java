package org.bewley.gateway.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.util.RawValue;

/** Events and their revisions, passed on as the JSON that fusion stored. */
@RestController
@RequestMapping(path = "/api/v1/events", produces = MediaType.APPLICATION_JSON_VALUE)
record EventRoutes(EventTables events, Reviews reviews) {
    /** Reviews stand beside the events, whose JSON is the same everywhere. */
    record EventPage(
            List<RawValue> items,
            @Nullable String next,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, Review> reviews,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, List<RawValue>> folded) {}

    @GetMapping
    @Allow(Permission.READ)
    EventPage list(@RequestParam MultiValueMap<String, String> parameters) {
        Query query = new Query(parameters);
        boolean withReviews = Reviews.wanted(query);
        boolean folded = query.flag("fold").orElse(false);
        Page<Map.Entry<String, RawValue>> page = events.page(query, folded);
        List<String> ids = page.items().stream().map(Map.Entry::getKey).toList();
        return new EventPage(
                page.items().stream().map(Map.Entry::getValue).toList(),
                page.next(),
                withReviews ? reviews.among(ids) : null,
                folded ? events.causedBy(ids) : null);
    }

    @GetMapping("/{id}")
    @Allow(Permission.READ)
    RawValue one(@PathVariable String id) {
        return new RawValue(events.find(id).body());
    }

    /** A merged event keeps its own history. */
    @GetMapping("/{id}/revisions")
    @Allow(Permission.READ)
    Page<EventTables.Revision> revisions(@PathVariable String id) {
        events.find(id);
        return new Page<>(events.revisions(id), null);
    }
}
