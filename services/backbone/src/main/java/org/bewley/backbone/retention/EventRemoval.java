package org.bewley.backbone.retention;

import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.backbone.Lock;
import org.bewley.model.event.Verdict;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Removes an event together with all that are related to it, or none of them. It never waits for a lock. */
record EventRemoval(Map<Verdict, Period> ages, JdbcClient jdbc, TransactionTemplate transactions) {
    private static final Logger LOG = LoggerFactory.getLogger(EventRemoval.class);

    /** Events are related by a record, an incident, a cause or a merge, and through one another. */
    private static final String RELATED = """
            with recursive related (id) as (
                select :id::text
                union
                select other from related, lateral (
                    select unnest(array[merged_into, caused_by]) from fusion.event where id = related.id
                    union all select id from fusion.event where merged_into = related.id
                    union all select id from fusion.event where caused_by = related.id
                    union all select unnest(array(select id from ingestion.line_event where incident = own.incident))
                              from ingestion.line_event own where id = related.id and incident <> ''
                    union all select unnest(array(select event_id from ingestion.record where part_of = coalesce(own.part_of, own.id))
                                            || (select event_id from ingestion.record where id = own.part_of))
                              from ingestion.record own where event_id = related.id
                    offset 0) link (other)
                where other is not null)
            """;

    /**
     * Whether an event may go, as far as it alone is concerned. Its age counts from its last revision, as a recorder's clock
     * may be years off. An undetermined event that was once a fault may only have timed out in a re-run.
     */
    private static final String DUE = """
            event.status = 'FINAL' and event.generation = sent.generation
            and (event.merged_into is not null
                 or (select stored_at from fusion.revision where event_id = event.id and revision = event.revision)
                    < now() - (:ages::text[])[array_position(:verdicts::text[], event.verdict)]::interval)
            and (event.verdict <> 'UNDETERMINED' or event.distance_km is null and not exists (
                select from fusion.revision, fusion.readable(revision.body) said
                where event_id = event.id
                  and (said ->> 'verdict' = 'LINE_FAULT'
                       or said ->> 'verdict' = 'UNDETERMINED' and said ->> 'location' is not null) offset 0))
            and not exists (
                select from gateway.finding where event_id = event.id
                union all select from gateway.empty_patrol where event_id = event.id
                union all select from gateway.manual_location where event_id = event.id
                union all select from notifier.delivery where event_id = event.id and status = 'PENDING'
                union all select from backbone.rerun where event_id = event.id
                union all select from ingestion.line_event where id = event.id and not settled
                union all select from ingestion.record own
                          where event_id = event.id and received_at = (
                              select max(received_at) from ingestion.record
                              where (line, station, recorder) = (own.line, own.station, own.recorder) and status = 'ACCEPTED'))
            """;

    /** What belongs to an event and is not counted by itself. */
    private static final List<String> TABLES = List.of(
            "fusion.candidate",
            "fusion.analysis",
            "fusion.revision",
            "gateway.acknowledgement",
            "gateway.earlier_acknowledgement",
            "notifier.delivery");

    private record Member(String id, String line, boolean due) {}

    /** Looks once to learn what to lock, and again under the locks. Returns how many of each kind have gone. */
    Map<String, Long> removeIfDue(String eventId) {
        Set<Member> group = related(eventId);
        if (group.isEmpty() || !group.stream().allMatch(Member::due)) {
            return Map.of();
        }
        List<String> ids = group.stream().map(Member::id).toList();
        Map<String, Long> removed = transactions.execute(transaction ->
                tryLock(ids, group.stream().map(Member::line).toList())
                                && related(eventId).equals(group)
                        ? remove(ids.toArray(String[]::new))
                        : Map.<String, Long>of());
        if (!removed.isEmpty()) {
            ids.forEach(id -> LOG.atInfo().addKeyValue("eventId", id).log("Retention removed event {}", id));
        }
        return removed;
    }

    /** An event that fusion has yet to hear of is among them, and is not due. */
    private Set<Member> related(String eventId) {
        return jdbc
                .sql(RELATED + "select related.id, coalesce(event.line, ''), coalesce(" + DUE + ", false)" + """
                         from related
                        left join lateral (select * from fusion.event where id = related.id limit 1) event on true
                        left join lateral (select * from ingestion.event where id = related.id limit 1) sent on true
                        where event.id is not null or sent.id is not null
                        """)
                .param("id", eventId)
                .param("verdicts", ages.keySet().stream().map(Verdict::name).toArray(String[]::new))
                .param("ages", ages.values().stream().map(Period::toString).toArray(String[]::new))
                .query((row, n) -> new Member(row.getString(1), row.getString(2), row.getBoolean(3)))
                .list()
                .stream()
                .collect(Collectors.toSet());
    }

    /** Takes the locks of ingestion, of fusion, and of the gateway, which locks an event's row to store a finding. */
    private boolean tryLock(List<String> ids, List<String> lines) {
        return Lock.LINE.tryTake(jdbc, lines)
                && Lock.EVENT.tryTake(jdbc, ids)
                && jdbc.sql("select id from fusion.event where id = any (?) for update skip locked")
                                .param(ids.toArray(String[]::new))
                                .query()
                                .listOfRows()
                                .size()
                        == ids.size();
    }

    private Map<String, Long> remove(String[] ids) {
        long records = jdbc.sql("""
                with gone as (delete from ingestion.record where event_id = any (:ids) returning id, part_of),
                noted as (
                    insert into backbone.removed select id from gone where part_of is null union select unnest(:ids::text[])
                    on conflict (id) do update set removed_at = now())
                select count(*) from gone where part_of is null
                """).param("ids", ids).query(Long.class).single();
        TABLES.forEach(table -> delete(table, "event_id", ids));
        delete("fusion.event", "id", ids);
        delete("ingestion.event", "id", ids);
        return Map.of("events", (long) ids.length, "records", records);
    }

    private void delete(String table, String column, String[] ids) {
        jdbc.sql("delete from " + table + " where " + column + " = any (?)")
                .param(ids)
                .update();
    }
}
