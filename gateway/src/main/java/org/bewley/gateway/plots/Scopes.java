package org.bewley.gateway.plots;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.engine.grouping.Rollover;
import org.bewley.gateway.events.Answers;
import org.bewley.gateway.events.Events;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Loads the records of an event as the methods saw them. */
@Component
class Scopes {
    private final JdbcClient database;
    private final Events events;

    Scopes(JdbcClient database, Events events) {
        this.database = database;
        this.events = events;
    }

    record Scene(FaultEvent event, Line line, List<Scope> scopes) {}

    Scene of(String eventId) {
        Events.Stored stored = events.find(eventId);
        FaultEvent event = stored.event();
        Line line = events.line(event.id(), stored.generation());
        List<Recording> records = database.sql("select recording from ingestion.record where id = any (?)")
                .param(event.records().stream().map(FaultEvent.Source::id).toArray(String[]::new))
                .query((row, n) -> Cbor.read(row.getBytes(1), Recording.class))
                .list();
        Map<String, Candidate> withCurves = database
                .sql("select candidate from fusion.candidate where event_id = ? and generation = ?")
                .params(event.id(), stored.generation())
                .query((row, n) -> Cbor.read(row.getBytes(1), Candidate.class))
                .list()
                .stream()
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
