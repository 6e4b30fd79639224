package org.bewley.backbone;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** PostgreSQL for one process: a pool, migrated tables, a {@link JdbcClient} and a {@link TransactionTemplate}. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration({
    DataSourceAutoConfiguration.class,
    DataSourceTransactionManagerAutoConfiguration.class,
    TransactionAutoConfiguration.class,
    JdbcTemplateAutoConfiguration.class,
    JdbcClientAutoConfiguration.class,
    FlywayAutoConfiguration.class
})
@EnableConfigurationProperties(DatabaseSettings.class)
@Import(OutboxGauges.class)
@PropertySource("classpath:org/bewley/backbone/storage.properties")
public class Storage {
    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    ConnectionPool dataSource(DataSourceProperties login, DatabaseSettings settings) {
        ConnectionPool pool = new ConnectionPool(settings);
        pool.setDriverClassName(login.determineDriverClassName());
        pool.setJdbcUrl(login.determineUrl());
        pool.setUsername(login.determineUsername());
        pool.setPassword(login.determinePassword());
        return pool;
    }

    @Bean
    Heartbeat heartbeat(ConnectionPool pool, DatabaseSettings settings) {
        return new Heartbeat(pool, settings.silenceTimeout());
    }

    /** A login that is set for Flyway alone is left as it is. */
    @Bean
    FlywayConfigurationCustomizer migrationWithoutTimeouts(ConnectionPool pool) {
        return flyway -> {
            if (pool.equals(flyway.getDataSource())) {
                flyway.dataSource(pool.withoutTimeouts());
            }
        };
    }

    @Bean
    @DependsOn("heartbeat")
    FlywayMigrationStrategy onceTheDatabaseAnswers(ConnectionPool pool) {
        return new RetryingMigration(pool.withoutTimeouts());
    }

    @Bean
    Grids grids(JdbcClient jdbc, TransactionTemplate transactions) {
        return new Grids(jdbc, transactions);
    }
}
