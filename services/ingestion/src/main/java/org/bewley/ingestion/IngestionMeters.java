package org.bewley.ingestion;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Gauges;
import org.bewley.backbone.Grids;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.bewley.model.wire.Json;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Ingestion's metrics. */
@Configuration(proxyBeanMethods = false)
class IngestionMeters {
    /** A recorder where the grid puts it. */
    record RecorderSite(String line, String station, String recorder) {}

    private final MeterRegistry registry;

    IngestionMeters() {
        registry = Metrics.globalRegistry;
        // An alert would not see a counter rise that is born at one.
        List.of("accepted", "duplicate", "rejected").forEach(this::records);
    }

    Counter records(String outcome) {
        return registry.counter("bewley.records", "outcome", outcome);
    }

    /** The time since each recorder's last accepted record; for one that never sent any, since the grid was stored. */
    @Bean
    Gauges recorderSilence(Grids grids, JdbcClient jdbc) {
        return new Gauges(
                "bewley.recorder.silence.seconds",
                Gauges.Source.POSTGRESQL,
                () -> grids.current().map(version -> silences(version, jdbc)).orElse(Map.of()));
    }

    private static Map<Tags, Double> silences(Grids.Version version, JdbcClient jdbc) {
        List<RecorderSite> posts = new ArrayList<>();
        for (Line line : version.grid().lines()) {
            for (Terminal terminal : line.allTerminals()) {
                for (Recorder recorder : terminal.recorders()) {
                    posts.add(new RecorderSite(line.id(), terminal.station(), recorder.id()));
                }
            }
        }
        Map<Tags, Double> silences = new HashMap<>();
        jdbc.sql("""
                select line, station, recorder, extract(epoch from now() - coalesce(
                    (select received_at from ingestion.record r
                     where r.recorder = post.recorder and r.line = post.line and r.station = post.station
                       and r.status = 'ACCEPTED' order by received_at desc limit 1),
                    (select stored_at from backbone.grid where version = ?)))
                from json_to_recordset(?::json) post (line text, station text, recorder text)
                """).params(version.number(), Json.write(posts)).query(row -> {
            silences.put(
                    Tags.of("line", row.getString(1), "station", row.getString(2), "recorder", row.getString(3)),
                    row.getDouble(4));
        });
        return silences;
    }
}
