package org.bewley.fusion;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ConcurrentLruCache;

/** What fusion has been told: each event's generations with their line descriptions, and every candidate. */
final class AnalysisStore {
    /** More lines than one storm strikes. */
    private static final int CACHED_LINES = 256;

    private final JdbcClient jdbc;
    private final Duration timeout;
    private final ConcurrentLruCache<String, Line> lines = new ConcurrentLruCache<>(CACHED_LINES, this::readLine);

    AnalysisStore(JdbcClient jdbc, Duration timeout) {
        this.jdbc = jdbc;
        this.timeout = timeout;
    }

    /** An {@link EventSummary} less its line, which is stored apart. */
    record Summary(
            Instant time,
            List<FaultEvent.Source> records,
            List<Warning> warnings,
            @Nullable Instant publishedAt) {}

    private record Row(
            int generation,
            String lineDigest,
            Summary summary,
            @Nullable String mergedInto,
            boolean waiting) {}

    /** False if this generation was known. */
    boolean add(Grouped grouped) {
        EventSummary event = grouped.event();
        return jdbc.sql("""
                insert into fusion.analysis (event_id, generation, grid_version, line_digest, summary, merged_into, deadline)
                values (?, ?, ?, ?, ?::json, ?, now() + ? * interval '1 millisecond') on conflict do nothing
                """)
                        .params(event.id(), grouped.generation(), grouped.gridVersion(), store(event.line()))
                        .param(Json.write(
                                new Summary(event.time(), event.records(), event.warnings(), grouped.publishedAt())))
                        .param(grouped.mergedInto())
                        .param(timeout.toMillis())
                        .update()
                > 0;
    }

    /** False if the method had already answered for this generation. */
    boolean add(Answer answer) {
        return jdbc.sql(
                                "insert into fusion.candidate (event_id, generation, method, candidate) values (?, ?, ?, ?) on conflict do nothing")
                        .params(
                                answer.eventId(),
                                answer.generation(),
                                answer.candidate().method(),
                                Cbor.write(answer.candidate()))
                        .update()
                > 0;
    }

    /** Empty while only candidates have arrived. */
    Optional<Standing> standing(String eventId) {
        return jdbc.sql("""
                select generation, line_digest, summary, merged_into, coalesce(deadline > now(), false)
                from fusion.analysis where event_id = ? order by generation desc limit 1
                """)
                .param(eventId)
                .query((row, n) -> new Row(
                        row.getInt(1),
                        row.getString(2),
                        Json.read(row.getString(3), Summary.class),
                        row.getString(4),
                        row.getBoolean(5)))
                .optional()
                .map(row -> new Standing(
                        new EventSummary(
                                eventId,
                                lines.get(row.lineDigest()),
                                row.summary().time(),
                                row.summary().records(),
                                row.summary().warnings()),
                        row.generation(),
                        row.mergedInto(),
                        row.summary().publishedAt(),
                        row.waiting(),
                        answers(eventId, row.generation())));
    }

    /** Stops waiting for answers to this generation and all before it. */
    void closeUpTo(String eventId, int generation) {
        jdbc.sql(
                        "update fusion.analysis set deadline = null where event_id = ? and generation <= ? and deadline is not null")
                .params(eventId, generation)
                .update();
    }

    List<String> overdue(int limit) {
        return jdbc.sql("select event_id from fusion.analysis where deadline <= now() order by deadline limit ?")
                .param(limit)
                .query((row, n) -> row.getString(1))
                .list();
    }

    private Map<String, Candidate> answers(String eventId, int generation) {
        return jdbc
                .sql("select candidate from fusion.candidate where event_id = ? and generation = ?")
                .params(eventId, generation)
                .query((row, n) -> Cbor.read(row.getBytes(1), Candidate.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Candidate::method, candidate -> candidate));
    }

    private String store(Line line) {
        return jdbc.sql("""
                with given as (select encode(sha256(convert_to(text, 'UTF8')), 'hex') as digest, text from cast(? as text) text),
                     added as (insert into fusion.line select digest, text::json from given on conflict do nothing)
                select digest from given
                """).param(Json.write(line)).query(String.class).single();
    }

    private Line readLine(String digest) {
        return Json.read(
                jdbc.sql("select description from fusion.line where digest = ?")
                        .param(digest)
                        .query(String.class)
                        .single(),
                Line.class);
    }
}
