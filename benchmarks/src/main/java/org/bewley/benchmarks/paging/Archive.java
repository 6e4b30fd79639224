package org.bewley.benchmarks.paging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Years of events and records, made by SQL. They are uneven on purpose: a line that closed long ago, a verdict that only it
 * had, and a few unacknowledged events among very many are what tempt a query planner to read everything.
 *
 * @param size the number of events, and also of records
 */
record Archive(JdbcClient database, int size) {
    private static final Instant START = Instant.parse("2016-01-01T00:00:00Z");
    private static final Duration SPAN = Duration.ofDays(3650);
    private static final List<String> LARGE_TABLES = List.of(
            "fusion.event",
            "fusion.revision",
            "ingestion.record",
            "gateway.acknowledgement",
            "gateway.audit",
            "notifier.delivery");

    /** When the event happened that lies this share of the archive below the newest. */
    static Instant timeAt(double depth) {
        return START.plusSeconds(Math.round((1 - depth) * SPAN.toSeconds()));
    }

    /** Every event holds the sample's body. Indexes are built afterwards, as that is quicker. */
    void fill(FaultEvent sample, Observation recorded) {
        List<Map.Entry<String, String>> indexes = database.sql("""
                        select indexrelid::regclass, pg_get_indexdef(indexrelid) from pg_index
                        where indrelid = any (?::regclass[]) and not indisunique""")
                .param(LARGE_TABLES.toArray(String[]::new))
                .query((row, n) -> Map.entry(row.getString(1), row.getString(2)))
                .list();
        indexes.forEach(index -> run("drop index " + index.getKey()));
        // The log would double the writing, and plays no part in reading.
        LARGE_TABLES.forEach(table -> run("alter table " + table + " set unlogged"));
        run(
                "alter table gateway.acknowledgement disable trigger all; alter table ingestion.record disable trigger all");
        database.sql("insert into fusion.line values ('sample', ?::json)")
                .param(Json.write(recorded.line()))
                .update();
        storeEvents(Json.write(sample));
        storeRecords(Cbor.write(recorded.records().get(0)));
        storeReviewsAndLogs();
        storeWhole(sample, recorded);
        indexes.forEach(index -> run(index.getValue()));
        // As autovacuum would have over the years.
        run("vacuum analyze");
        run("do $$ begin perform pg_stat_reset(); end $$");
    }

    private void storeEvents(String body) {
        database.sql("create table sample as select ?::json as body")
                .param(body)
                .update();
        database.sql("""
                        create unlogged table drawn as
                        select n, md5(n::text) as id,
                               case when old then 'closed' else 'line-' || floor(:lines * random() ^ 2) end as line,
                               :start::timestamptz + n * :step * interval '1 second' as time,
                               case when old then 'UNDETERMINED' when kind < 0.7 then 'DISTURBANCE'
                                    when kind < 0.85 then 'EXTERNAL_FAULT' when kind < 0.95 then 'LINE_FAULT'
                                    else 'NO_EVENT' end as verdict,
                               random() > 0.001 as acknowledged
                        from (select n, n < :size / 50 and n % 2 = 0 as old, random() as kind
                              from generate_series(1, :size) n) numbers""")
                .param("lines", LargeGrid.LINES)
                .param("start", START.toString())
                .param("step", (double) SPAN.toSeconds() / size)
                .param("size", size)
                .update();
        run("""
                insert into fusion.event (id, revision, generation, status, line, time, verdict, distance_km, acknowledged, body)
                select id, 1, 1, 'FINAL', line, time, verdict,
                       case when verdict in ('LINE_FAULT', 'DISTURBANCE') then 130 * random() end, acknowledged, body
                from drawn, sample;
                insert into fusion.revision (event_id, revision, generation, body, stored_at)
                select id, 1, 1, '{}', time from drawn""");
    }

    /** Two for every second event. A twentieth as many more are rejected, which are of no recorder. */
    private void storeRecords(byte[] window) {
        run("""
                insert into ingestion.record (id, status, hints, received_at, line, recorder, station, onset, folded_onset, event_id, original)
                select md5(id || side), 'ACCEPTED', '{"bewley-file-name": "record.cff"}', time, line, line || side, line || side,
                       to_char(time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), time, id, ''
                from drawn, unnest(array['-a', '-b']) side where n % 2 = 0;
                insert into ingestion.record (id, status, reason, hints, received_at, original)
                select id, case when line = 'closed' then 'TOO_LARGE' else 'UNKNOWN_RECORDER' end, 'a reason', '{}', time, ''
                from drawn where n % 20 = 0""");
        database.sql("""
                        update ingestion.record set recording = ?
                        where (recorder, received_at) in (select recorder, max(received_at) from ingestion.record group by 1)""").param(window).update();
    }

    private void storeReviewsAndLogs() {
        run("""
                insert into gateway.acknowledgement (event_id, revision, actor)
                select id, 1, 'operator' from drawn where acknowledged order by id;
                insert into gateway.finding (event_id, distance_km, actor)
                select id, 110, 'crew' from drawn where verdict = 'LINE_FAULT' and n % 50 = 0;
                insert into fusion.analysis (event_id, generation, grid_version, line_digest, summary)
                select event_id, 1, 1, 'sample', '{}' from gateway.finding;
                insert into gateway.audit (at, actor, action, subject, detail)
                select time, line, case when line = 'closed' then 'record.replay' else 'record.upload' end, id, '{}'
                from drawn where n % 10 = 0;
                insert into notifier.delivery (id, destination, event_id, line, type, summary, event, status, created_at)
                select id, 'webhook-0', id, line, 'LOCATED', 'a fault', '{}',
                       case when line = 'closed' then 'FAILED' else 'DELIVERED' end, time
                from drawn where verdict in ('LINE_FAULT', 'UNDETERMINED')""");
    }

    /** The sample itself, with all that its page shows. */
    private void storeWhole(FaultEvent sample, Observation recorded) {
        run("""
                insert into fusion.event (id, revision, generation, status, line, time, verdict, body)
                select body ->> 'id', 1, 1, 'FINAL', body ->> 'line', (body ->> 'time')::timestamptz, body ->> 'verdict', body from sample;
                insert into fusion.revision (event_id, revision, generation, body) select body ->> 'id', 1, 1, body from sample;
                insert into fusion.analysis select body ->> 'id', 1, 1, 'sample', '{}' from sample""");
        sample.candidates()
                .forEach(candidate -> database.sql("insert into fusion.candidate values (?, 1, ?, ?)")
                        .params(sample.id(), candidate.method(), Cbor.write(candidate))
                        .update());
        for (Recording record : recorded.records()) {
            database.sql(
                            "insert into ingestion.record (id, status, hints, original, recording) values (?, 'ACCEPTED', '{}', '', ?)")
                    .params(record.id(), Cbor.write(record))
                    .update();
        }
    }

    /** Gives the newest event of each of some lines a further revision, as a storm would. */
    void revise(int lines) {
        database.sql("""
                        insert into fusion.revision (event_id, revision, generation, body)
                        select id, (select max(revision) + 1 from fusion.revision where event_id = id), 1, '{}'
                        from generate_series(1, ?) n,
                             lateral (select id from fusion.event where line = 'line-' || n order by time desc limit 1) newest""").param(lines).update();
    }

    /** What PostgreSQL read to answer: a good plan reads about one page's rows each time, and never the whole table. */
    List<String> readings() {
        return database.sql("""
                        select format('%-32s %8s scans of %s rows on average', indexrelname, idx_scan, idx_tup_read / idx_scan)
                        from pg_stat_user_indexes where relid = any (:tables::regclass[]) and idx_scan > 0
                        union all
                        select format('%-32s %8s scans', 'all of ' || relid::regclass, seq_scan)
                        from pg_stat_user_tables where relid = any (:tables::regclass[])""")
                .param("tables", LARGE_TABLES.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .list();
    }

    private void run(String sql) {
        database.sql(sql).update();
    }
}
