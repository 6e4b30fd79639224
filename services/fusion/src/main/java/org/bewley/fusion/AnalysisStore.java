package org.bewley.fusion;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.ContentId;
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

    /** Several times what the fast methods take on an idle fleet. */
    private static final Duration FRESH = Duration.ofMillis(250);

    private final JdbcClient jdbc;
    private final Grids grids;
    private final Duration timeout;
    private final ConcurrentLruCache<String, Line> lines = new ConcurrentLruCache<>(CACHED_LINES, this::readLine);

    private final ConcurrentLruCache<Line, String> digests = new ConcurrentLruCache<>(
            CACHED_LINES, line -> ContentId.digest(Json.write(line).getBytes(StandardCharsets.UTF_8)));

    AnalysisStore(JdbcClient jdbc, Grids grids, Duration timeout) {
        this.grids = grids;
        this.jdbc = jdbc;
        this.timeout = timeout;
    }

    /** An {@link EventSummary} less its line, which is stored apart. */
    record StoredSummary(
            Instant time,
            List<FaultEvent.Source> records,
            List<Warning> warnings,
            @Nullable Instant publishedAt,
            @JsonSetter(nulls = Nulls.AS_EMPTY) boolean inIncident) {}

    /** Stores generations, and returns the events for which one was new. A message that comes again brings no removed event back. */
    Set<String> addGenerations(List<Grouped> news) {
        Map<Line, String> stored = new HashMap<>();
        // In one order, so that two replicas that meet the same new lines do not deadlock.
        news.stream()
                .sorted(Comparator.comparing(grouped -> grouped.event().line().id()))
                .forEachOrdered(grouped -> stored.computeIfAbsent(lineOf(grouped), this::store));
        JdbcClient.BatchSpec rows = jdbc.sql("""
                insert into fusion.analysis (event_id, generation, grid_version, line_digest, summary, merged_into, deadline)
                select id, ?, ?, ?, ?::json, ?::text, now() + ? * interval '1 millisecond' from (select ?::text as id) given
                where not exists (select from backbone.removed where id = given.id)
                    or exists (select from ingestion.event where id = given.id)
                on conflict do nothing
                """).batch();
        for (Grouped grouped : news) {
            EventSummary event = grouped.event();
            rows.entry(Arrays.asList(
                    grouped.generation(),
                    grouped.gridVersion(),
                    stored.get(lineOf(grouped)),
                    Json.write(new StoredSummary(
                            event.time(),
                            event.records(),
                            event.warnings(),
                            grouped.publishedAt(),
                            event.inIncident())),
                    grouped.mergedInto(),
                    timeout.toMillis(),
                    event.id()));
        }
        return inserted(rows, row -> news.get(row).event().id());
    }

    /** Stores answers, and returns the events for which one was new. */
    Set<String> addAnswers(List<Answer> news) {
        JdbcClient.BatchSpec rows = jdbc.sql("""
                insert into fusion.candidate (event_id, generation, method, candidate) values (?, ?, ?, ?)
                on conflict do nothing
                """).batch();
        for (Answer answer : news) {
            Candidate candidate = answer.candidate();
            rows.entry(List.of(answer.eventId(), answer.generation(), candidate.method(), Cbor.write(candidate)));
        }
        return inserted(rows, row -> news.get(row).eventId());
    }

    /** Leaves out the events of which only candidates have arrived. */
    List<EventState> standings(Set<String> eventIds) {
        return jdbc.sql("""
                select id, generation, line_digest, summary, merged_into, coalesce(deadline > now(), false) as waiting,
                    coalesce(deadline > now() + ? * interval '1 millisecond', false) as fresh,
                    array(select candidate from fusion.candidate c where c.event_id = id and c.generation = a.generation)
                        as answers
                from unnest(?::text[]) id,
                    lateral (select * from fusion.analysis where event_id = id order by generation desc limit 1) a
                """)
                .param(timeout.minus(FRESH).toMillis())
                .param(eventIds.toArray(String[]::new))
                .query((row, n) -> state(row))
                .list();
    }

    /** Stops waiting for answers to each event's given generation and all before it. */
    void closeUpTo(Map<String, Integer> generations) {
        JdbcClient.BatchSpec rows = jdbc.sql("""
                update fusion.analysis set deadline = null where event_id = ? and generation <= ? and deadline is not null
                """).batch();
        generations.forEach((eventId, generation) -> rows.entry(List.of(eventId, generation)));
        if (!generations.isEmpty()) {
            rows.update();
        }
    }

    /** The events whose time is up, and those with a generation that is no longer fresh and has no revision yet. */
    List<String> overdue(int limit) {
        return jdbc.sql("""
                select event_id from fusion.analysis a
                where deadline <= now() + ? * interval '1 millisecond'
                    and (deadline <= now()
                        or generation > coalesce((select generation from fusion.event where id = a.event_id), 0))
                order by deadline limit ?
                """)
                .params(Math.max(0, timeout.minus(FRESH).toMillis()), limit)
                .query((row, n) -> row.getString(1))
                .list();
    }

    private static Set<String> inserted(JdbcClient.BatchSpec rows, IntFunction<String> eventOfRow) {
        int[] counts = rows.update();
        return IntStream.range(0, counts.length)
                .filter(row -> counts[row] != 0)
                .mapToObj(eventOfRow)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private EventState state(ResultSet row) throws SQLException {
        StoredSummary summary = Json.read(row.getString("summary"), StoredSummary.class);
        Line line = lines.get(row.getString("line_digest"));
        return new EventState(
                new EventSummary(
                        row.getString("id"),
                        line,
                        summary.time(),
                        summary.records(),
                        summary.warnings(),
                        summary.inIncident()),
                row.getInt("generation"),
                row.getString("merged_into"),
                summary.publishedAt(),
                row.getBoolean("waiting"),
                row.getBoolean("fresh"),
                Stream.of((byte[][]) row.getArray("answers").getArray())
                        .map(answer -> Cbor.read(answer, Candidate.class))
                        .collect(Collectors.toMap(Candidate::method, candidate -> candidate)));
    }

    /** With its towers, which the message leaves out. */
    private Line lineOf(Grouped grouped) {
        Line sent = grouped.event().line();
        return grids.version(grouped.gridVersion()).grid().line(sent.id()).orElse(sent);
    }

    /** Writing out a tower table costs more than the rest of a transaction, so it is done only for a new line. */
    private String store(Line line) {
        String digest = digests.get(line);
        if (!jdbc.sql("select exists (select from fusion.line where digest = ?)")
                .param(digest)
                .query(Boolean.class)
                .single()) {
            jdbc.sql("insert into fusion.line values (?, ?::json) on conflict do nothing")
                    .params(digest, Json.write(line))
                    .update();
        }
        return digest;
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
