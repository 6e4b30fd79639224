package org.bewley.gateway.events;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;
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
    /** A finding may lie a little past the end, as it may be what shows that the described length is short. */
    private static final double LENGTH_SLACK = 1.05;

    record NoteRequest(@Nullable String note) {}

    record FindingRequest(
            @Nullable Double distanceKm,
            @Nullable String tower,
            @Nullable String note) {}

    @GetMapping("/review")
    @Allow(Permission.READ)
    Review review(@PathVariable String id) {
        return reviews.of(events.find(id).event().id());
    }

    @PostMapping("/acknowledgement")
    @Allow(Permission.OPERATE)
    Review acknowledge(@PathVariable String id, HttpServletRequest request, Caller caller) throws IOException {
        String note = checked(Bodies.json(request, NoteRequest.class).note());
        FaultEvent event = events.find(id).event();
        transactions.executeWithoutResult(transaction -> {
            events.markAcknowledged(event);
            if (reviews.acknowledge(event, note, caller)) {
                audit.record(caller, "event.acknowledge", event.id(), new NoteRequest(note));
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
        Line line = events.line(eventId, stored.generation());
        if ((report.distanceKm() == null) == (report.tower() == null)) {
            throw Problems.badRequest("a finding needs one place; give either distanceKm or tower");
        }
        Tower tower = report.tower() == null ? null : tower(line, report.tower());
        double km = tower == null ? onLine(line, Objects.requireNonNull(report.distanceKm())) : tower.km();
        String towerName = tower == null ? null : tower.name();
        transactions.executeWithoutResult(transaction -> {
            reviews.putFinding(eventId, km, towerName, note, caller);
            audit.record(caller, "finding.record", eventId, new FindingRequest(km, towerName, note));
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

    private static Tower tower(Line line, String name) {
        List<Tower> namesakes = line.towers().stream()
                .filter(tower -> tower.name().equalsIgnoreCase(name.strip()))
                .toList();
        if (namesakes.size() != 1) {
            throw Problems.badParameter(
                    "tower", name, "a name that one tower of line " + line.id() + " has, or distanceKm instead");
        }
        return namesakes.get(0);
    }

    private static double onLine(Line line, double km) {
        if (!(km >= 0 && km <= LENGTH_SLACK * line.lengthKm())) {
            throw Problems.badParameter(
                    "distanceKm",
                    String.valueOf(km),
                    "kilometres from " + line.terminal(End.FIRST).station() + ", from 0 to " + line.lengthKm());
        }
        return km;
    }

    private static @Nullable String checked(@Nullable String note) {
        if (note != null && note.length() > MAX_NOTE_LENGTH) {
            throw Problems.badRequest(
                    "the note has " + note.length() + " characters; shorten it to " + MAX_NOTE_LENGTH);
        }
        return note == null || note.isBlank() ? null : note;
    }
}
