package org.bewley.fusion;

import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.bewley.backbone.Gauges;
import org.bewley.backbone.Grids;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The offset between each line's clocks, as measured in its latest located event with several records. */
@Configuration(proxyBeanMethods = false)
class ClockOffsets {
    private static final double SECONDS_PER_US = 1e-6;

    @Bean
    Gauges clockOffset(Grids grids, JdbcClient jdbc) {
        return new Gauges(
                "bewley.clock.offset.seconds",
                Gauges.Source.POSTGRESQL,
                () -> grids.current().map(version -> offsets(version, jdbc)).orElse(Map.of()));
    }

    private static Map<Tags, Double> offsets(Grids.Version version, JdbcClient jdbc) {
        Map<Tags, Double> offsets = new HashMap<>();
        jdbc.sql("""
                select body from unnest(?::text[]) lines (id), lateral (
                    select body from fusion.event
                    where line = lines.id and distance_km is not null and status = 'FINAL'
                      and json_array_length(body -> 'records') > 1
                    order by time desc, id desc limit 1) latest
                """)
                .param(version.grid().lines().stream().map(Line::id).toArray(String[]::new))
                .query(row -> {
                    FaultEvent event = Json.read(row.getString(1), FaultEvent.class);
                    event.candidates().stream()
                            .map(candidate -> candidate.evidence().clockOffsetUs())
                            .filter(Objects::nonNull)
                            .findFirst()
                            .ifPresent(offsetUs -> offsets.put(tags(event), offsetUs * SECONDS_PER_US));
                });
        return offsets;
    }

    private static Tags tags(FaultEvent event) {
        boolean warned =
                event.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.CLOCK_OFFSET));
        return Tags.of("line", event.line(), "despite_lock", String.valueOf(warned));
    }
}
