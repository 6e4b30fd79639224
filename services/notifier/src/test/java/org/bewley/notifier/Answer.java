package org.bewley.notifier;

import java.time.Instant;
import java.util.List;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.wire.Json;
import tools.jackson.databind.node.ObjectNode;

/** An answer for an event, built up a fact at a time. */
record Answer(ObjectNode json) {
    static final Instant TIME = Instant.parse("2026-03-01T00:00:40.216357Z");

    /** A final answer with no place. */
    static Answer unplaced(Verdict verdict) {
        return new Answer(Json.mapper()
                .valueToTree(new FaultEvent(
                        1,
                        "e1",
                        1,
                        FaultEvent.Status.FINAL,
                        "ab",
                        TIME,
                        verdict,
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        List.of(),
                        List.of())));
    }

    static Answer faultAt(double km) {
        return unplaced(Verdict.LINE_FAULT).at(km, 0.25);
    }

    Answer at(double km, double halfWidthKm) {
        return with(
                "/location",
                new Location(
                        "Alder",
                        km,
                        km - halfWidthKm,
                        km + halfWidthKm,
                        "Birch",
                        130 - km,
                        "overhead",
                        null,
                        null,
                        List.of()));
    }

    Answer preliminary() {
        return with("/status", FaultEvent.Status.PRELIMINARY);
    }

    Answer with(String pointer, Object value) {
        ObjectNode changed = json.deepCopy();
        int last = pointer.lastIndexOf('/');
        changed.withObject(pointer.substring(0, last))
                .set(pointer.substring(last + 1), Json.mapper().valueToTree(value));
        return new Answer(changed);
    }

    FaultEvent event() {
        return Json.mapper().treeToValue(json, FaultEvent.class);
    }

    Notice reported() {
        return new Notice(Notice.Type.REPORTED, event(), null);
    }
}
