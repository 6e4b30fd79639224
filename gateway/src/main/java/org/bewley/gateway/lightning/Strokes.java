package org.bewley.gateway.lightning;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bewley.engine.lightning.Stroke;
import org.bewley.engine.lightning.StrokeFile;
import org.bewley.engine.lightning.StrokeMapping;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table {@code gateway.stroke}. A stroke that comes again changes nothing. */
@Component
record Strokes(JdbcClient database) {
    /** Rows in one statement. Each commits by itself, so that no lock or transaction lasts for a whole file. */
    private static final int BATCH = 10_000;

    StrokeFile.Report load(InputStream text, StrokeMapping mapping) throws IOException {
        List<Stroke> batch = new ArrayList<>();
        try {
            return StrokeFile.read(text, mapping, stroke -> {
                batch.add(stroke);
                if (batch.size() == BATCH) {
                    store(batch);
                }
            });
        } finally {
            store(batch);
        }
    }

    Collection<Stroke> between(Instant from, Instant to) {
        return database.sql("select * from gateway.stroke where time_ns between ? and ?")
                .params(nanos(from), nanos(to))
                .query((row, n) -> new Stroke(
                        Instant.EPOCH.plusNanos(row.getLong("time_ns")),
                        row.getDouble("latitude"),
                        row.getDouble("longitude"),
                        row.getObject("peak_ka", Double.class),
                        row.getObject("semi_major_km", Double.class),
                        row.getBoolean("cloud")))
                .list();
    }

    /** Empties the batch. Its rows go in the order of their key, so that two loads cannot deadlock. */
    private void store(List<Stroke> batch) {
        List<Stroke> rows = List.copyOf(batch);
        batch.clear();
        if (!rows.isEmpty()) {
            database.sql("""
                    insert into gateway.stroke
                    select * from unnest(?::bigint[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::boolean[])
                    order by 1, 2, 3 on conflict do nothing
                    """)
                    .param(rows.stream()
                            .mapToLong(stroke -> nanos(stroke.time()))
                            .toArray())
                    .param(rows.stream().mapToDouble(Stroke::latitude).toArray())
                    .param(rows.stream().mapToDouble(Stroke::longitude).toArray())
                    .param(rows.stream().map(Stroke::peakKa).toArray(Double[]::new))
                    .param(rows.stream().map(Stroke::semiMajorKm).toArray(Double[]::new))
                    .param(rows.stream().map(Stroke::cloud).toArray(Boolean[]::new))
                    .update();
        }
    }

    /** A record's clock may say any year, and a long holds only those up to 2262. */
    private static long nanos(Instant time) {
        return TimeUnit.NANOSECONDS.convert(Duration.between(Instant.EPOCH, time));
    }
}
