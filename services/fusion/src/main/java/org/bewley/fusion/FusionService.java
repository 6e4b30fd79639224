package org.bewley.fusion;

import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.util.List;
import org.bewley.backbone.AfterLoss;
import org.bewley.backbone.Grids;
import org.bewley.backbone.Message;
import org.bewley.backbone.Messaging;
import org.bewley.backbone.Outbox;
import org.bewley.backbone.PeriodicTask;
import org.bewley.backbone.Publisher;
import org.bewley.backbone.Storage;
import org.bewley.backbone.Subscriptions;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Topics;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Collects the methods' answers, and stores and publishes a revision whenever they change an event. */
@Configuration(proxyBeanMethods = false)
@Import({Messaging.class, Storage.class, ClockOffsets.class})
@EnableConfigurationProperties(FusionSettings.class)
public class FusionService {
    /** In a storm, answers that wait together share one transaction and one revision. */
    private static final int MAX_BATCH = 200;

    /** How late a timeout may be noticed. */
    private static final Duration DEADLINE_INTERVAL = Duration.ofMillis(500);

    @Bean
    Outbox fusionOutbox(JdbcClient jdbc, TransactionTemplate transactions, Publisher publisher) {
        return new Outbox("fusion", jdbc, transactions, publisher);
    }

    @Bean
    Reviser reviser(
            FusionSettings settings,
            Grids grids,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Outbox fusionOutbox,
            Subscriptions subscriptions) {
        Reviser reviser = new Reviser(
                new AnalysisStore(jdbc, grids, settings.fusion().timeout()),
                new EventStore(jdbc, fusionOutbox),
                new RevisionDrafter(settings.enabledMethods()),
                new ResultMeters(Metrics.globalRegistry, settings.enabledMethods()),
                transactions);
        subscriptions.add(
                "bewley.fusion.grouped",
                Topics.GROUPED,
                MAX_BATCH,
                AfterLoss.GO_ON,
                batch -> reviser.open(decode(batch, Grouped.class)));
        subscriptions.add(
                "bewley.fusion.candidates",
                Topics.CANDIDATES,
                MAX_BATCH,
                AfterLoss.GO_ON,
                batch -> reviser.collect(decode(batch, Answer.class)));
        return reviser;
    }

    @Bean
    PeriodicTask deadlines(Reviser reviser) {
        return new PeriodicTask("fusion-deadlines", DEADLINE_INTERVAL, reviser::closeOverdue);
    }

    private static <T> List<T> decode(List<Message> batch, Class<T> type) {
        return batch.stream().map(message -> Cbor.read(message.value(), type)).toList();
    }
}
