package org.bewley.gateway.lines;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Counts a line's events by where they were, which shows up weak insulators. */
@Component
class Places {
    private static final double[] ROUND_BINS_KM = {0.2, 0.5, 1, 2, 5, 10, 20};
    /** As many bars as a page shows legibly. */
    private static final int MOST_BINS = 100;

    private final JdbcClient database;

    Places(JdbcClient database) {
        this.database = database;
    }

    record Bin(
            double fromKm,
            double toKm,
            long faults,
            long disturbances,
            long undetermined,
            @Nullable String fromTower,
            @Nullable String toTower) {}

    static double usualBinKm(Line line) {
        return DoubleStream.of(ROUND_BINS_KM)
                .filter(km -> km * MOST_BINS >= line.lengthKm())
                .findFirst()
                .orElse(50);
    }

    Map<Verdict, Long> verdicts(Line line, Period period) {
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
    List<Bin> bins(Line line, Period period, double binKm) {
        return database.sql("""
                        select least(floor(coalesce(finding.distance_km, event.distance_km) / ?), ?) as bin,
                               count(*) filter (where verdict = 'LINE_FAULT') as faults,
                               count(*) filter (where verdict = 'DISTURBANCE') as disturbances,
                               count(*) filter (where verdict not in ('LINE_FAULT', 'DISTURBANCE')) as others
                        from fusion.event left join gateway.finding on event_id = id
                        where line = ? and time >= ? and time < ? and merged_into is null
                          and coalesce(finding.distance_km, event.distance_km) is not null
                        group by 1 order by 1""")
                .params(binKm, Math.ceil(line.lengthKm() / binKm) - 1, line.id(), period.from(), period.to())
                .query((row, n) -> {
                    double fromKm = Finding.rounded(row.getDouble("bin") * binKm);
                    double toKm = Finding.rounded(Math.min(line.lengthKm(), fromKm + binKm));
                    List<String> towers = line.towers().stream()
                            .filter(tower -> tower.km() >= fromKm && tower.km() <= toKm)
                            .map(Tower::name)
                            .toList();
                    return new Bin(
                            fromKm,
                            toKm,
                            row.getLong("faults"),
                            row.getLong("disturbances"),
                            row.getLong("others"),
                            towers.isEmpty() ? null : towers.get(0),
                            towers.isEmpty() ? null : towers.get(towers.size() - 1));
                })
                .list();
    }
}
