package org.bewley.gateway.readmodel;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** A line's events in a period, joined with the crews' findings. Places are those on its main path. */
@Component
public class LineTables {
    private final JdbcClient database;

    LineTables(JdbcClient database) {
        this.database = database;
    }

    /** The events in one bin along the line, counted from the first terminal. */
    public record BinCounts(double index, long faults, long disturbances, long others) {}

    /** The sections are those that the event was located with. */
    public record FoundEvent(
            FaultEvent event, double distanceKm, @Nullable String tower, List<Section> sections) {}

    /** An event, with the crew's finding if it has one. */
    public record PastRow(
            FaultEvent event,
            @Nullable Double foundKm,
            @Nullable String tower) {}

    /** So many of the newest events with a finding, and as many of the newest without. */
    public List<PastRow> history(Line line, int count) {
        String newest = """
                (select body, finding.distance_km, tower from fusion.event left join gateway.finding on event_id = id
                 where line = :line and merged_into is null and verdict <> 'NO_EVENT' and finding.distance_km is %s
                   and finding.tap is null
                 order by time desc limit :count)""";
        return database.sql(newest.replace("%s", "not null") + " union all " + newest.replace("%s", "null"))
                .param("line", line.id())
                .param("count", count)
                .query((row, n) -> new PastRow(
                        Json.read(row.getString("body"), FaultEvent.class),
                        row.getObject("distance_km", Double.class),
                        row.getString("tower")))
                .list();
    }

    public Map<Verdict, Long> verdicts(Line line, Period period) {
        Map<Verdict, Long> counts = new TreeMap<>();
        Stream.of(Verdict.values()).forEach(verdict -> counts.put(verdict, 0L));
        database.sql("""
                        select verdict, count(*) from fusion.event
                        where line = ? and time >= ? and time < ? and merged_into is null group by verdict""").params(line.id(), period.from(), period.to()).query(row -> {
            counts.put(Verdict.valueOf(row.getString(1)), row.getLong(2));
        });
        return counts;
    }

    /** The bins that hold something. Where the crew has found the place, that counts. */
    public List<BinCounts> bins(Line line, Period period, double binKm) {
        return database.sql("""
                        select least(floor(coalesce(finding.distance_km, event.distance_km) / ?), ?) as bin,
                               count(*) filter (where verdict = 'LINE_FAULT') as faults,
                               count(*) filter (where verdict = 'DISTURBANCE') as disturbances,
                               count(*) filter (where verdict not in ('LINE_FAULT', 'DISTURBANCE')) as others
                        from fusion.event left join gateway.finding on event_id = id
                        where line = ? and time >= ? and time < ? and merged_into is null
                          and coalesce(finding.distance_km, event.distance_km) is not null
                          and case when event_id is null then event.tap else finding.tap end is null
                        group by 1 order by 1""")
                .params(binKm, Math.ceil(line.lengthKm() / binKm) - 1, line.id(), period.from(), period.to())
                .query((row, n) -> new BinCounts(
                        row.getDouble("bin"),
                        row.getLong("faults"),
                        row.getLong("disturbances"),
                        row.getLong("others")))
                .list();
    }

    /** Newest first. */
    public List<FoundEvent> findings(Line line, Period period) {
        return database.sql("""
                        select body, finding.distance_km, tower, description -> 'sections' as sections
                        from gateway.finding
                        join fusion.event on id = event_id
                        join fusion.analysis using (event_id, generation)
                        join fusion.line on digest = line_digest
                        where event.line = ? and time >= ? and time < ? and event.merged_into is null
                          and event.tap is null and finding.tap is null
                        order by time desc""")
                .params(line.id(), period.from(), period.to())
                .query((row, n) -> new FoundEvent(
                        Json.read(row.getString("body"), FaultEvent.class),
                        row.getDouble("distance_km"),
                        row.getString("tower"),
                        List.of(Json.read(row.getString("sections"), Section[].class))))
                .list();
    }
}
