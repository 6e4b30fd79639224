package org.bewley.backbone;

import io.micrometer.core.instrument.Tags;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What waits in the outbox. Every process with a database measures all of it, so a dead service's rows show too. */
@Configuration(proxyBeanMethods = false)
class OutboxGauges {
    @Bean
    Gauges outboxAge(JdbcClient jdbc) {
        return gauge("bewley.outbox.age.seconds", jdbc, """
                select coalesce(extract(epoch from now() - min(stored_at)), 0) from backbone.outbox where refusal is null
                """);
    }

    @Bean
    Gauges outboxRefused(JdbcClient jdbc) {
        return gauge("bewley.outbox.refused", jdbc, "select count(refusal) from backbone.outbox");
    }

    private static Gauges gauge(String name, JdbcClient jdbc, String query) {
        return new Gauges(
                name,
                Gauges.Source.POSTGRESQL,
                () -> Map.of(Tags.empty(), jdbc.sql(query).query(Double.class).single()));
    }
}
