package org.bewley.gateway.plots;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.engine.grouping.Rollover;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.springframework.stereotype.Component;

/** Loads the records of an event as the methods saw them. */
@Component
record EventPlots(RecordTables recordTables, EventTables events) {
    record EventPlot(FaultEvent event, Line line, List<RecordPlot> plots) {}

    EventPlot of(String eventId) {
        EventTables.Stored stored = events.find(eventId);
        FaultEvent event = stored.event();
        Line line = events.line(event.id(), stored.generation());
        List<Recording> records = recordTables.recordings(event);
        if (records.isEmpty()) {
            return new EventPlot(event, line, List.of());
        }
        Map<String, Candidate> withCurves = events.candidates(event.id(), stored.generation()).stream()
                .collect(Collectors.toMap(Candidate::method, candidate -> candidate));
        List<Candidate> candidates = CandidateRanking.bestFirst(event)
                .map(candidate -> withCurves.getOrDefault(candidate.method(), candidate))
                .toList();
        // The methods' times are by clocks with week rollovers taken out, and their curves by corrected channels.
        return new EventPlot(
                event,
                line,
                CrossCheck.of(Rollover.observe(line, records)).records().stream()
                        .map(record -> new RecordPlot(record, candidates))
                        .toList());
    }
}
