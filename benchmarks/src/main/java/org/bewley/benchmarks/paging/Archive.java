package org.bewley.benchmarks.paging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Years of events, made by SQL. They are uneven on purpose: a line that closed long ago, a verdict that only it had, and
 * a few unacknowledged events among very many are what tempt a query planner to read everything.
 */
record Archive(JdbcClient database, int size) {
    private static final Instant START = Instant.parse("2016-01-01T00:00:00Z");
    private static final Duration SPAN = Duration.ofDays(3650);

    /** When the event happened that lies this share of the archive below the newest. */
    static Instant timeAt(double depth) {
        return START.plusSeconds(Math.round((1 - depth) * SPAN.toSeconds()));
    }

    /** Every row holds the same body, which the list only passes on. Indexes are built afterwards, as that is quicker. */
    void fill(String body) {
        List<Map.Entry<String, String>> indexes = database.sql(
                        "select indexname, indexdef from pg_indexes where indexname like 'event\\_by\\_%'")
                .query((row, n) -> Map.entry(row.getString(1), row.getString(2)))
                .list();
        indexes.forEach(index -> run("drop index fusion." + index.getKey()));
        // The log would double the writing, and plays no part in reading.
        run("alter table fusion.event set unlogged");
        run("alter table gateway.acknowledgement set unlogged");
        database.sql("create table sample as select ?::json as body")
                .param(body)
                .update();
        database.sql("""
                        insert into fusion.event (id, revision, generation, status, line, time, verdict, acknowledged, body)
                        select md5(n::text), 1, 1, 'FINAL',
                               case when old then 'closed' else 'line-' || floor(40 * random() ^ 2) end,
                               :start::timestamptz + n * :step * interval '1 second',
                               case when old then 'UNDETERMINED' when kind < 0.7 then 'DISTURBANCE'
                                    when kind < 0.85 then 'EXTERNAL_FAULT' when kind < 0.95 then 'LINE_FAULT'
                                    else 'NO_EVENT' end,
                               random() > 0.001, body
                        from (select n, n < :size / 50 and n % 2 = 0 as old, random() as kind
                              from generate_series(1, :size) n) drawn, sample""")
                .param("start", START.toString())
                .param("step", (double) SPAN.toSeconds() / size)
                .param("size", size)
                .update();
        run("""
                insert into gateway.acknowledgement (event_id, revision, actor)
                select id, 1, 'operator' from fusion.event where acknowledged order by id""");
        indexes.forEach(index -> run(index.getValue()));
        run("analyze");
        run("do $$ begin perform pg_stat_reset(); end $$");
    }

    /** What PostgreSQL read to answer: a good plan reads about one page's rows each time, and never the whole table. */
    List<String> readings() {
        return database.sql("""
                        select format('%-32s %6s scans of %s rows on average', indexrelname, idx_scan, idx_tup_read / idx_scan)
                        from pg_stat_user_indexes where schemaname = 'fusion' and relname = 'event' and idx_scan > 0
                        union all
                        select format('%-32s %6s scans', 'the whole table', seq_scan)
                        from pg_stat_user_tables where schemaname = 'fusion' and relname = 'event'""").query((row, n) -> row.getString(1)).list();
    }

    private void run(String sql) {
        database.sql(sql).update();
    }
}
