package org.bewley.gateway.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.StorableText;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Acknowledging an event, and recording where the crew found the fault. */
@RestController
@RequestMapping(path = "/api/v1/events/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
record ReviewRoutes(EventTables events, Reviews reviews, Audit audit, TransactionTemplate transactions) {
    /** About a page of text. */
    private static final int MAX_NOTE_LENGTH = 2000;

    record AcknowledgementRequest(
            @Nullable String note, @Nullable Integer revision) {}

    record FindingRequest(
            @Nullable Double distanceKm,
            @Nullable String tower,
            @Nullable String note,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tap,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean nothingFound) {}

    @GetMapping("/review")
    @Allow(Permission.READ)
    Review review(@PathVariable String id) {
        return reviews.of(events.find(id).event().id());
    }

    @PostMapping("/acknowledgement")
    @Allow(Permission.OPERATE)
    Review acknowledge(@PathVariable String id, HttpServletRequest request, Caller caller) throws IOException {
        AcknowledgementRequest remark = Bodies.json(request, AcknowledgementRequest.class);
        String note = checked(remark.note());
        FaultEvent event = events.find(id).event();
        int seen = revisionSeen(remark.revision(), id, event);
        transactions.executeWithoutResult(transaction -> {
            if (reviews.acknowledge(event.id(), seen, note, caller)) {
                audit.record(caller, "event.acknowledge", event.id(), new AcknowledgementRequest(note, seen));
            }
        });
        return reviews.of(event.id());
    }

    @PutMapping("/finding")
    @Allow(Permission.OPERATE)
    Review putFinding(@PathVariable String id, HttpServletRequest request, Caller caller) throws IOException {
        FindingRequest report = Bodies.json(request, FindingRequest.class);
        String note = checked(report.note());
        EventTables.Stored stored = events.find(id);
        String eventId = stored.event().id();
        FoundSpot spot = spot(report, events.line(eventId, stored.generation()));
        transactions.executeWithoutResult(transaction -> {
            if (spot == null) {
                reviews.putNothingFound(eventId, note, caller);
            } else {
                reviews.putFinding(eventId, spot, note, caller);
            }
            audit.record(
                    caller,
                    "finding.record",
                    eventId,
                    spot == null
                            ? new FindingRequest(null, null, note, null, true)
                            : new FindingRequest(spot.distanceKm(), spot.tower(), note, spot.tap(), null));
        });
        return reviews.of(eventId);
    }

    @DeleteMapping("/finding")
    @Allow(Permission.OPERATE)
    Review removeFinding(@PathVariable String id, Caller caller) {
        String eventId = events.find(id).event().id();
        transactions.executeWithoutResult(transaction -> {
            if (reviews.removeFinding(eventId)) {
                audit.record(caller, "finding.remove", eventId, Map.of());
            }
        });
        return reviews.of(eventId);
    }

    /** Null if the crew found nothing. */
    private static @Nullable FoundSpot spot(FindingRequest report, Line line) {
        Double km = report.distanceKm();
        String tower = report.tower();
        boolean nothing = Boolean.TRUE.equals(report.nothingFound());
        if (Stream.of(km != null, tower != null, nothing).filter(given -> given).count() != 1) {
            throw Problems.badRequest("a finding needs one outcome; give either distanceKm, tower or nothingFound");
        }
        if (tower != null) {
            return FoundSpot.atTower(line, report.tap(), tower);
        }
        return km == null ? null : FoundSpot.atKm(line, report.tap(), km);
    }

    /** The revision that a caller names, or else the latest. */
    static int revisionSeen(@Nullable Integer named, String id, FaultEvent event) {
        int seen = Objects.requireNonNullElse(named, event.revision());
        if (named != null && !event.id().equals(id)) {
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    "event " + id + " has been merged into event " + event.id()
                            + "; read that one and send this for it");
        }
        if (seen < 1 || seen > event.revision()) {
            throw Problems.badParameter(
                    "revision", String.valueOf(seen), "the revision that you saw, from 1 to " + event.revision());
        }
        return seen;
    }

    static @Nullable String checked(@Nullable String note) {
        if (note != null && note.length() > MAX_NOTE_LENGTH) {
            throw Problems.badRequest(
                    "the note has " + note.length() + " characters; shorten it to " + MAX_NOTE_LENGTH);
        }
        return note == null || note.isBlank() ? null : StorableText.of(note);
    }
}
