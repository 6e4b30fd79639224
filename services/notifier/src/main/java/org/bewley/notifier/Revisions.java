package org.bewley.notifier;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Follows fusion's revisions for named readers. A reader's position is stored in the transaction that handles what it
 * read, so nothing is missed or handled twice. This is the only class here that reads another service's tables.
 */
record Revisions(JdbcClient jdbc, TransactionTemplate transactions) {
    /** Bounds a transaction when a reader catches up. */
    private static final int MAX_BATCH = 500;

    /**
     * An event's present answer.
     *
     * @param history its last settled answer from before the reader was turned on
     */
    record Latest(
            FaultEvent event,
            @Nullable String mergedInto,
            @Nullable FaultEvent history) {
        /** A fault from before the reader's time is no news, however often it is located again. */
        boolean isNewsFor(Filter filter) {
            return mergedInto == null && filter.isDue(event) && (history == null || !filter.isDue(history));
        }
    }

    private record Reader(long position, long history) {}

    /** A new reader starts at the present. One that comes back skips what is older than the expiry. */
    void register(String reader, Duration expiry) {
        addIfMissing(reader);
        jdbc.sql("update notifier.reader set paused_until = nullif(paused_until, 'infinity') where name = ?")
                .param(reader)
                .update();
        jdbc.sql("""
                update notifier.reader set position = expired, history = expired
                from (select max(position) as expired from fusion.revision
                      where position > (select position from notifier.reader where name = :name)
                        and stored_at < now() - make_interval(secs => :seconds)) missed
                where name = :name and expired > position
                """).param("name", reader).param("seconds", expiry.toSeconds()).update();
    }

    /** A running reader goes missing when the database is restored to before its time. */
    void addIfMissing(String reader) {
        jdbc.sql("""
                insert into notifier.reader (name, position, history)
                select ?, present, present from (select coalesce(max(position), 0) as present from fusion.revision) head
                on conflict do nothing
                """).param(reader).update();
    }

    /** The readers that have revisions to read, each with the age of the oldest in seconds. */
    Map<String, Double> backlogs() {
        Map<String, Double> ages = new HashMap<>();
        jdbc.sql("""
                select name, extract(epoch from now() - stored_at) from notifier.reader,
                lateral (select stored_at from fusion.revision where position > reader.position order by position limit 1) unread
                """).query(row -> {
            ages.put(row.getString(1), row.getDouble(2));
        });
        return ages;
    }

    long position(String reader) {
        return jdbc.sql("select position from notifier.reader where name = ?")
                .param(reader)
                .query(Long.class)
                .optional()
                .orElseGet(() -> {
                    addIfMissing(reader);
                    return position(reader);
                });
    }

    /** Hands over the events of the next revisions. Does nothing while another replica is reading for this reader. */
    void advance(String name, Consumer<Latest> handler) {
        transactions.executeWithoutResult(transaction -> jdbc.sql(
                        "select position, history from notifier.reader where name = ? for update skip locked")
                .param(name)
                .query((row, n) -> new Reader(row.getLong(1), row.getLong(2)))
                .optional()
                .ifPresent(reader -> {
                    long end = jdbc.sql("""
                            select coalesce(max(position), :from) from
                            (select position from fusion.revision where position > :from order by position limit :count) batch
                            """)
                            .param("from", reader.position())
                            .param("count", MAX_BATCH)
                            .query(Long.class)
                            .single();
                    changed(reader, end).forEach(handler);
                    jdbc.sql("update notifier.reader set position = ? where name = ?")
                            .params(end, name)
                            .update();
                }));
    }

    /** Answers that were replaced before they were read are passed over. */
    private List<Latest> changed(Reader reader, long end) {
        return jdbc.sql("""
                select event.body, event.merged_into,
                       (select body from fusion.revision
                        where event_id = event.id and position <= :history and body ->> 'status' = 'FINAL'
                        order by revision desc limit 1)
                from (select event_id, min(position) as first from fusion.revision
                      where position > :from and position <= :end group by event_id) changed,
                     lateral (select * from fusion.event where id = changed.event_id limit 1) event
                order by first
                """)
                .param("history", reader.history())
                .param("from", reader.position())
                .param("end", end)
                .query((row, n) -> {
                    String history = row.getString(3);
                    return new Latest(
                            Json.read(row.getString(1), FaultEvent.class),
                            row.getString(2),
                            history == null ? null : Json.read(history, FaultEvent.class));
                })
                .list();
    }
}
