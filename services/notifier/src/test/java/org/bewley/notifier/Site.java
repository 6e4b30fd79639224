package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.bewley.embedded.Database;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A real database with fusion's tables, and the notifiers that a test starts on it. */
final class Site implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    final JdbcClient jdbc;
    private final Database database = TestServers.shared().newDatabase();
    private final List<ConfigurableApplicationContext> notifiers = new ArrayList<>();
    private int revision;

    Site() {
        jdbc = JdbcClient.create(new DriverManagerDataSource(database.url(), database.user(), database.password()));
    }

    /** Each setting is without its bewley.notify. */
    ConfigurableApplicationContext start(String... settings) {
        Stream<String> common = Stream.of(
                "--spring.main.banner-mode=off",
                "--logging.level.root=WARN",
                "--logging.level.org.bewley=DEBUG",
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password());
        ConfigurableApplicationContext notifier = new SpringApplicationBuilder(NotifierService.class)
                .web(WebApplicationType.NONE)
                .registerShutdownHook(false)
                .run(Stream.concat(
                                common,
                                Stream.of(settings).flatMap(String::lines).map(one -> "--bewley.notify." + one))
                        .toArray(String[]::new));
        notifiers.add(notifier);
        return notifier;
    }

    void revise(String id, Answer answer) {
        revise(id, answer, null);
    }

    /** Stores an event's next revision as fusion does. */
    void revise(String id, Answer answer, String mergedInto) {
        FaultEvent event = answer.with("/id", id).with("/revision", ++revision).event();
        jdbc.sql("""
                with latest as (
                    insert into fusion.event (id, revision, generation, status, line, time, verdict, merged_into, body)
                    values (?, ?, 1, ?, ?, now(), ?, ?::text, ?::json)
                    on conflict (id) do update
                    set (revision, merged_into, body) = (excluded.revision, excluded.merged_into, excluded.body)
                    returning id, revision, generation, body)
                insert into fusion.revision (event_id, revision, generation, body) select * from latest
                """)
                .params(Arrays.asList(
                        id,
                        revision,
                        event.status().name(),
                        event.line(),
                        event.verdict().name(),
                        mergedInto,
                        Json.write(event)))
                .update();
    }

    /** Waits until so many deliveries meet a condition. */
    void awaitDeliveries(int count, String condition) {
        eventually(() -> assertThat(deliveries("id", condition)).as(condition).hasSize(count));
    }

    List<String> deliveries(String column, String condition) {
        return jdbc.sql("select " + column + " from notifier.delivery where " + condition + " order by sequence")
                .query(String.class)
                .list();
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).untilAsserted(check);
    }

    @Override
    public void close() {
        notifiers.forEach(ConfigurableApplicationContext::close);
    }
}
