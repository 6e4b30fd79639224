package org.bewley.gateway.plots;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.engine.grouping.Rollover;
import org.bewley.gateway.events.Answers;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.springframework.stereotype.Component;

/** Loads the records of an event as the methods saw them. */
@Component
class Scopes {
    private final RecordTables recordTables;
    private final EventTables events;

    Scopes(RecordTables recordTables, EventTables events) {
        this.recordTables = recordTables;
        this.events = events;
    }

    record Scene(FaultEvent event, Line line, List<Scope> scopes) {}

    Scene of(String eventId) {
        EventTables.Stored stored = events.find(eventId);
        FaultEvent event = stored.event();
        Line line = events.line(event.id(), stored.generation());
        List<Recording> records = recordTables.recordings(event);
        Map<String, Candidate> withCurves = events.candidates(event.id(), stored.generation()).stream()
                .collect(Collectors.toMap(Candidate::method, candidate -> candidate));
        List<Candidate> candidates = Answers.bestFirst(event)
                .map(candidate -> withCurves.getOrDefault(candidate.method(), candidate))
                .toList();
        // The methods' times are by clocks with week rollovers taken out.
        return new Scene(
                event,
                line,
                Rollover.observe(line, records).records().stream()
                        .map(record -> new Scope(record, candidates))
                        .toList());
    }
}
