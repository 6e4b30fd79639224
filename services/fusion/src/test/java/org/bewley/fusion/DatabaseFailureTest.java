package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.bewley.backbone.Lock;
import org.bewley.backbone.Stalls;
import org.bewley.backbone.Subscriptions;
import org.bewley.embedded.Database;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Topics;
import org.bewley.testing.Relay;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Replicas that fall silent, and a database that loses commits. */
class DatabaseFailureTest {
    private static final Class<?>[] STORING = {IngestionService.class, FusionService.class};
    private static final Map<String, String> IMPATIENT =
            Map.of("bewley.database.silence-timeout", "5s", "bewley.stall-timeout", "2s");

    @TempDir
    Path folder;

    private Fleet fleet;

    @BeforeEach
    void describeTheFleet() throws IOException {
        fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(10), new Probe("probe"));
    }

    @AfterEach
    void stop() {
        fleet.close();
    }

    /** PostgreSQL is left halfway through an answer, where none of its own timeouts applies. */
    @Test
    void aReplicaThatFallsSilentWithEveryLockIsTakenOverSaysSoAndComesBack() throws Exception {
        int port = URI.create(fleet.database.url().substring("jdbc:".length())).getPort();
        try (Relay link = new Relay(port)) {
            fleet.start(LocatorService.class);
            ConfigurableApplicationContext sound = fleet.start(IMPATIENT, STORING);
            String relayed = fleet.database.url().replace(":" + port, ":" + link.port());
            ConfigurableApplicationContext silent = fleet.start(
                    Map.of(
                            "spring.datasource.url", relayed,
                            "bewley.database.silence-timeout", "5s",
                            "bewley.stall-timeout", "2s"),
                    STORING);

            silenceWithEveryLock(silent, link);
            Instant time = freshTime();
            fleet.publish(record("ALDER", time), 0);
            fleet.publish(record("BIRCH", time), 1);

            FaultEvent event = fleet.awaitFinal(time, 2);
            assertThat(fleet.published(event.id())).contains(event);
            Fleet.until(() -> stalls(silent).contains("the outbox of ingestion")
                    && stalls(silent).contains("bewley.ingestion has left its group"));

            link.mend();
            sound.close();
            Instant later = freshTime();
            fleet.publish(record("ALDER", later));
            assertThat(fleet.awaitFinal(later, 1).location()).isNotNull();
            Fleet.until(() -> stalls(silent).isEmpty()
                    && silent.getBean(Subscriptions.class).assigned());
        }
    }

    @Test
    void aLiveReplicaKeepsItsTransactionForLongerThanTheSilenceTimeout() {
        Map<String, String> quickHeartbeat = Map.of("bewley.database.silence-timeout", "5s");
        fleet.start(quickHeartbeat, IngestionService.class);
        ConfigurableApplicationContext slow = fleet.start(quickHeartbeat, IngestionService.class);
        JdbcClient jdbc = slow.getBean(JdbcClient.class);

        slow.getBean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            Lock.LINE.take(jdbc, List.of("ab"));
            int session =
                    jdbc.sql("select pg_backend_pid()").query(Integer.class).single();
            Fleet.until(() ->
                    fleet.count("pg_stat_activity where pid = ? and xact_start > now() - interval '7s'", session) == 0);
            assertThat(fleet.count("pg_locks where locktype = 'advisory' and pid = ?", session))
                    .isOne();
            assertThat(jdbc.sql(
                                    "select current_setting('lock_timeout') || ' ' || current_setting('idle_in_transaction_session_timeout')")
                            .query(String.class)
                            .single())
                    .isEqualTo("30s 2min");
        });
    }

    @Test
    void aMigrationMayOutlastEveryTimeout() throws IOException {
        Files.writeString(folder.resolve("R__slow.sql"), "create table slow as select 1 from pg_sleep(2)");

        fleet.start(
                Map.of(
                        "spring.flyway.locations",
                        "classpath:db/migration,filesystem:" + folder,
                        "bewley.database.work-timeout",
                        "1s"),
                FusionService.class);

        assertThat(fleet.count("slow")).isOne();
    }

    /** No record comes after the failover, and no service is restarted. */
    @Test
    void runningServicesMendADatabaseThatIsReplacedByAnOlderCopy() {
        Instant unfinished = freshTime();
        Instant lost = freshTime();
        fleet.start(LocatorService.class);
        try (ConfigurableApplicationContext ingestion = fleet.start(IngestionService.class)) {
            fleet.publish(record("ALDER", unfinished));
            Fleet.until(() -> fleet.count("ingestion.record") == 1);
        }
        String name = fleet.database.url().replaceFirst(".*/", "");
        administer("create database %1$s_copy template %1$s".formatted(name));
        fleet.start(STORING);
        fleet.publish(record("ALDER", lost), 0);
        fleet.publish(record("BIRCH", lost), 1);
        List<FaultEvent> before = List.of(fleet.awaitFinal(unfinished, 1), fleet.awaitFinal(lost, 2));
        Fleet.until(() -> fleet.committed("bewley.ingestion") == 3);
        long lastPosition = fleet.jdbc
                .sql("select max(position) from fusion.revision")
                .query(Long.class)
                .single();

        administer("drop database %s with (force)".formatted(name));
        administer("alter database %1$s_copy rename to %1$s".formatted(name));

        assertThat(List.of(fleet.awaitFinal(unfinished, 1), fleet.awaitFinal(lost, 2)))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id", "revision")
                .isEqualTo(before);
        assertThat(fleet.count("ingestion.record")).isEqualTo(3);
        assertThat(fleet.count("fusion.revision where position > ?", lastPosition))
                .isPositive();
    }

    @Test
    void theWorkOfAnOlderReleaseIsNotTakenForALossButALossWhileStoppedIs() throws Exception {
        String checkpoint = "backbone.checkpoint where partition = 0 and next_offset = ?";
        fleet.start(IngestionService.class).close();
        fleet.publish(record("ALDER", freshTime()), 0);
        Fleet.until(() -> fleet.members("bewley.ingestion") == 0);
        fleet.commitWithoutCheckpoint("bewley.ingestion", Topics.RAW, 1);

        try (ConfigurableApplicationContext ingestion = fleet.start(IngestionService.class)) {
            fleet.publish(record("ALDER", freshTime()), 0);
            Fleet.until(() -> fleet.count(checkpoint, 2) == 1 && fleet.committed("bewley.ingestion") == 2);
        }
        assertThat(fleet.count("ingestion.record")).isOne();

        fleet.jdbc.sql("update backbone.checkpoint set next_offset = 0").update();
        fleet.start(IngestionService.class);
        Fleet.until(() -> fleet.count("ingestion.record") == 2);
    }

    @Test
    void pgBouncerIsRefusedInTransactionModeAndServesInSessionMode() throws Exception {
        try (PgBouncer pooler = new PgBouncer(folder, fleet.database)) {
            assertThatThrownBy(() -> fleet.start(Map.of("spring.datasource.url", pooler.url("transaction")), STORING))
                    .rootCause()
                    .hasMessageContaining("pool_mode to session");

            try (var services = fleet.start(
                    Map.of("spring.datasource.url", pooler.url("session")),
                    IngestionService.class,
                    LocatorService.class,
                    FusionService.class)) {
                Instant time = freshTime();
                fleet.publish(record("ALDER", time));
                assertThat(fleet.awaitFinal(time, 1).location()).isNotNull();
            }
        }
    }

    private void silenceWithEveryLock(ConfigurableApplicationContext replica, Relay link) throws Exception {
        Database database = fleet.database;
        JdbcClient jdbc = replica.getBean(JdbcClient.class);
        try (Connection gate = DriverManager.getConnection(database.url(), database.user(), database.password());
                Statement statement = gate.createStatement()) {
            statement.execute("select pg_advisory_lock(99)");
            CompletableFuture<?> unused = CompletableFuture.runAsync(
                    () -> replica.getBean(TransactionTemplate.class).executeWithoutResult(transaction -> {
                        Lock.LINE.take(jdbc, List.of("ab"));
                        Lock.REVISIONS.take(jdbc);
                        Lock.OUTBOX.take(jdbc, List.of("ingestion", "fusion"));
                        jdbc.sql("select repeat('x', 1000000) from pg_advisory_xact_lock(99), generate_series(1, 40)")
                                .query(row -> {});
                    }),
                    task -> new Thread(task, "lock-holder").start());
            Fleet.until(() -> fleet.count("pg_locks where locktype = 'advisory' and objid = 99 and not granted") == 1);
            link.silence();
        }
    }

    private static String stalls(ConfigurableApplicationContext replica) {
        return String.join("; ", replica.getBean(Stalls.class).current());
    }

    private void administer(String command) {
        Database other = fleet.database.sibling("postgres");
        JdbcClient.create(new DriverManagerDataSource(other.url(), other.user(), other.password()))
                .sql(command)
                .update();
    }
}
