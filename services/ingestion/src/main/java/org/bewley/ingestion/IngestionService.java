package org.bewley.ingestion;

import java.nio.file.Path;
import java.time.Duration;
import org.bewley.backbone.AfterLoss;
import org.bewley.backbone.Grids;
import org.bewley.backbone.KafkaSettings;
import org.bewley.backbone.Messaging;
import org.bewley.backbone.Outbox;
import org.bewley.backbone.PeriodicTask;
import org.bewley.backbone.Publisher;
import org.bewley.backbone.Storage;
import org.bewley.backbone.Subscriptions;
import org.bewley.backbone.retention.Retention;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Reads the raw topic, stores every record, and tells the locators and fusion of each event that changes. */
@Configuration(proxyBeanMethods = false)
@Import({Messaging.class, Storage.class, IngestionMeters.class, Retention.class})
@EnableConfigurationProperties(IngestionService.IngestionSettings.class)
public class IngestionService {
    /** In a storm, records that wait together share one transaction, which this keeps to a fraction of a second. */
    private static final int MAX_BATCH = 100;

    /** Far longer than any sender takes over one record. */
    private static final Duration PIECE_LIFETIME = Duration.ofDays(7);

    /** The grid file may be left out once the database holds a grid. */
    @ConfigurationProperties("bewley")
    record IngestionSettings(@Nullable String grid) {}

    @Bean
    Outbox ingestionOutbox(JdbcClient jdbc, TransactionTemplate transactions, Publisher publisher) {
        return new Outbox("ingestion", jdbc, transactions, publisher);
    }

    @Bean
    GridReaders gridReaders(Grids grids) {
        return new GridReaders(grids);
    }

    @Bean
    Regrouping regrouping(JdbcClient jdbc, Outbox ingestionOutbox) {
        return new Regrouping(new RecordStore(jdbc), new Announcer(jdbc, ingestionOutbox));
    }

    @Bean
    PeriodicTask reruns(GridReaders readers, Regrouping regrouping, JdbcClient jdbc, TransactionTemplate transactions) {
        return new PeriodicTask(
                "reruns", Reruns.INTERVAL, new Reruns(readers, regrouping, jdbc, transactions)::runWaiting);
    }

    @Bean
    PeriodicTask incidentUpdates(
            GridReaders readers, Regrouping regrouping, JdbcClient jdbc, TransactionTemplate transactions) {
        return new PeriodicTask(
                "incidents",
                IncidentUpdates.INTERVAL,
                new IncidentUpdates(readers, regrouping, jdbc, transactions)::runWaiting);
    }

    @Bean
    Intake intake(
            IngestionSettings settings,
            KafkaSettings kafka,
            PieceAssembler assembler,
            Grids grids,
            GridReaders readers,
            Regrouping regrouping,
            TransactionTemplate transactions,
            Outbox ingestionOutbox,
            Subscriptions subscriptions,
            IngestionMeters meters) {
        if (settings.grid() != null) {
            GridSource source = GridSource.read(Path.of(settings.grid()));
            grids.offerFile(source.grid(), source.files());
        } else if (grids.current().isEmpty()) {
            throw new IllegalStateException(
                    "ingestion has no grid, as the database holds none; name a grid file in BEWLEY_GRID");
        }
        Intake intake = new Intake(
                readers,
                regrouping.records(),
                assembler,
                regrouping,
                transactions,
                ingestionOutbox,
                meters,
                kafka.maxRecordSize().toBytes());
        subscriptions.add("bewley.ingestion", Topics.RAW, MAX_BATCH, AfterLoss.READ_AGAIN, intake::take);
        return intake;
    }

    @Bean
    PeriodicTask recordReplay(GridReaders readers, JdbcClient jdbc, Intake intake) {
        return new PeriodicTask(
                "replay-records", Replay.INTERVAL, new Replay(readers, jdbc, intake::replay)::runWaiting);
    }

    @Bean
    PieceAssembler assembler(JdbcClient jdbc) {
        return new PieceAssembler(jdbc);
    }

    @Bean
    PeriodicTask pieceExpiry(PieceAssembler assembler) {
        return new PeriodicTask("drop-pieces", Duration.ofHours(1), () -> assembler.dropOlderThan(PIECE_LIFETIME));
    }
}
