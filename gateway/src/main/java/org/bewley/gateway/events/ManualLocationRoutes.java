package org.bewley.gateway.events;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bewley.gateway.events.Review.MovedFront;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The place that an engineer reads from the waveforms. It is kept beside the event, and changes nothing in it. */
@RestController
@RequestMapping(path = "/api/v1/events/{id}/manual-location", produces = MediaType.APPLICATION_JSON_VALUE)
record ManualLocationRoutes(EventTables events, Reviews reviews, Audit audit, TransactionTemplate transactions) {
    record Request(
            @Nullable Double distanceKm,
            @Nullable String tap,
            @Nullable List<@Nullable FrontRequest> fronts,
            @Nullable String reason,
            @Nullable Integer revision) {}

    record FrontRequest(@Nullable String recordId, @Nullable Double timeUs) {}

    @PutMapping
    @Allow(Permission.OPERATE)
    Review put(@PathVariable String id, HttpServletRequest request, Caller caller) throws IOException {
        Request given = Bodies.json(request, Request.class);
        String reason = ReviewRoutes.checked(given.reason());
        if (given.distanceKm() == null || reason == null) {
            throw Problems.badRequest("a manual location needs a place and why; give both distanceKm and reason");
        }
        EventTables.Stored stored = events.find(id);
        FaultEvent event = stored.event();
        int seen = ReviewRoutes.revisionSeen(given.revision(), id, event);
        FoundSpot spot = FoundSpot.atKm(events.line(event.id(), stored.generation()), given.tap(), given.distanceKm());
        List<MovedFront> fronts = fronts(Objects.requireNonNullElse(given.fronts(), List.of()), event);
        transactions.executeWithoutResult(transaction -> {
            reviews.putManualLocation(event.id(), spot, fronts, reason, seen, caller);
            audit.record(
                    caller,
                    "manual-location.record",
                    event.id(),
                    new Request(spot.distanceKm(), spot.tap(), given.fronts(), reason, seen));
        });
        return reviews.of(event.id());
    }

    @DeleteMapping
    @Allow(Permission.OPERATE)
    Review remove(@PathVariable String id, Caller caller) {
        String eventId = events.find(id).event().id();
        transactions.executeWithoutResult(transaction -> {
            if (reviews.removeManualLocation(eventId)) {
                audit.record(caller, "manual-location.remove", eventId, Map.of());
            }
        });
        return reviews.of(eventId);
    }

    private static List<MovedFront> fronts(List<@Nullable FrontRequest> given, FaultEvent event) {
        List<String> records =
                event.records().stream().map(FaultEvent.Source::id).toList();
        Set<String> unmoved = new HashSet<>(records);
        List<MovedFront> fronts = new ArrayList<>();
        for (FrontRequest front : given) {
            if (front == null
                    || front.recordId() == null
                    || front.timeUs() == null
                    || !Double.isFinite(front.timeUs())
                    || !unmoved.remove(front.recordId())) {
                throw Problems.badRequest("front " + (fronts.size() + 1)
                        + " is not understood; give each a timeUs, and a recordId of its own from " + records);
            }
            fronts.add(new MovedFront(front.recordId(), front.timeUs()));
        }
        return fronts;
    }
}
