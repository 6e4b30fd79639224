package org.bewley.backbone.retention;

import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import org.bewley.backbone.KafkaSettings;
import org.bewley.backbone.PeriodicTask;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Removes the data that is older than its setting allows. Without settings it does nothing. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RetentionSettings.class)
public class Retention {
    /** Between two steps, so that a backlog leaves most of the database's time to location. */
    private static final Duration PAUSE = Duration.ofMillis(200);

    @Bean
    PeriodicTask retentionTask(
            RetentionSettings settings, KafkaSettings kafka, JdbcClient jdbc, TransactionTemplate transactions) {
        Sweeper sweeper = new Sweeper(settings, kafka.retention(), jdbc, transactions, Metrics.globalRegistry);
        return new PeriodicTask("retention", PAUSE, sweeper::step);
    }
}
