package org.bewley.backbone;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Mends a database that has lost its last commits, in a failover or a restore. Running it twice does no harm. */
final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    /** More grid versions than are stored between two backups. Replicas cache a grid by its number. */
    private static final int GRID_VERSIONS_SKIPPED = 100;

    private final JdbcClient jdbc;
    private final Counter recoveries;

    Recovery(JdbcClient jdbc, MeterRegistry meters) {
        this.jdbc = jdbc;
        this.recoveries = meters.counter("bewley.recoveries");
    }

    void run() {
        skipNumbersThatWereGivenOut();
        int unfinished = rerunUnfinishedEvents();
        recoveries.increment();
        LOG.warn("{} event(s) that the database holds unfinished are located again", unfinished);
    }

    /** A stream's position becomes the time in microseconds, which is above any that a subscriber has seen. */
    private void skipNumbersThatWereGivenOut() {
        jdbc.sql("""
                select setval(positions, greatest(nextval(positions), (extract(epoch from now()) * 1e6)::bigint)),
                    setval(versions, greatest(nextval(versions), (select max(version) from backbone.grid) + ?))
                from pg_get_serial_sequence('fusion.revision', 'position') positions,
                    pg_get_serial_sequence('backbone.grid', 'version') versions
                """).param(GRID_VERSIONS_SKIPPED).query().listOfRows();
    }

    /** An event whose answers were lost may have timed out since the database came back, so recent timeouts count too. */
    private int rerunUnfinishedEvents() {
        return jdbc.sql("""
                insert into backbone.rerun (event_id, line)
                select distinct e.id, r.line
                from ingestion.event e left join fusion.event f on f.id = e.id
                    join (select event_id, line from ingestion.record union all select id, line from ingestion.line_event) r
                        on r.event_id = e.id
                where e.id not in (select event_id from backbone.rerun)
                    and (f.id is null or f.generation < e.generation or f.status <> 'FINAL'
                        or (f.id, f.revision) in (select event_id, revision from fusion.revision
                                                  where stored_at > now() - interval '1 hour' and body::text like '%TIMED_OUT%'))
                """).update();
    }
}
