package org.bewley.backbone.retention;

/**
 * Rows that are removed by themselves, and not with an event. In the conditions, {@code {cutoff}} is the time before which
 * a row is old. Their subqueries are scalar, which keeps the planner to one look into an index for each row.
 *
 * @param kind names them in the log and the metric
 * @param key the first column of an index
 * @param walked the condition on the rows to look at, which that index serves
 * @param removable the condition on those that go, which calls the row {@code expired}
 * @param batch how many rows a step looks at
 * @param remembered whether Kafka may deliver them again
 */
record OldRows(
        String kind,
        String table,
        String key,
        KeyType keyType,
        String walked,
        String removable,
        int batch,
        boolean remembered) {
    /** A few milliseconds' work. */
    private static final int SMALL_ROWS = 2000;

    /** For rows that hold a record, which may have megabytes. */
    private static final int LARGE_ROWS = 20;

    record KeyType(String sql, String least) {}

    private static final KeyType TIME = new KeyType("timestamptz", "-infinity");
    private static final KeyType TEXT = new KeyType("text", "");
    private static final KeyType NUMBER = new KeyType("bigint", String.valueOf(Long.MIN_VALUE));

    static final OldRows REJECTED_RECORDS = new OldRows(
            "rejected-records",
            "ingestion.record",
            "received_at",
            TIME,
            "status <> 'ACCEPTED' and received_at < {cutoff}",
            "true",
            LARGE_ROWS,
            true);

    /** Also those of an event that is gone, as a new method may answer one. */
    static final OldRows STALE_CANDIDATES =
            small("stale-candidates", "fusion.candidate", "event_id", TEXT, "true", """
            received_at < {cutoff}
            and coalesce(generation < (select generation from fusion.event where id = expired.event_id), true)""");

    /** A generation that has a revision is part of its event's history. */
    static final OldRows STALE_GENERATIONS =
            small("stale-generations", "fusion.analysis", "event_id", TEXT, "true", """
            deadline is null
            and (select max(generation) > expired.generation and bool_and(generation <> expired.generation)
                        and max(stored_at) < {cutoff}
                 from fusion.revision where event_id = expired.event_id)""");

    /** By an event's last message the notifier knows what a destination was told, and does not alarm it twice. */
    static final OldRows DELIVERIES =
            small("deliveries", "notifier.delivery", "created_at", TIME, "created_at < {cutoff}", """
            status <> 'PENDING'
            and sequence < (select max(sequence) from notifier.delivery
                            where event_id = expired.event_id and destination = expired.destination)""");

    /** The margin is five times as wide as the search for an event's strokes. */
    static final OldRows STROKES = small(
            "strokes",
            "gateway.stroke",
            "time_ns",
            NUMBER,
            "time_ns < (extract(epoch from {cutoff}) * 1e9)::bigint",
            """
            (select true from fusion.event
             where time between to_timestamp(time_ns / 1000000000 - 10) and to_timestamp(time_ns / 1000000000 + 11)
             order by time limit 1) is null""");

    static final OldRows AUDIT = small("audit-entries", "gateway.audit", "at", TIME, "at < {cutoff}", "true");

    static final OldRows REMOVED_IDS =
            small("removed-ids", "backbone.removed", "removed_at", TIME, "removed_at < {cutoff}", "true");

    private static OldRows small(
            String kind, String table, String key, KeyType keyType, String walked, String removable) {
        return new OldRows(kind, table, key, keyType, walked, removable, SMALL_ROWS, false);
    }
}
