package org.bewley.backbone;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.kafka.autoconfigure.DefaultKafkaProducerFactoryCustomizer;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.PropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaAdmin;
import org.springframework.kafka.core.KafkaTemplate;

/** Kafka for one process: the topics, a {@link Publisher} and its {@link Subscriptions}. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration(KafkaAutoConfiguration.class)
@EnableConfigurationProperties({KafkaSettings.class, Messaging.StallSettings.class})
@PropertySource("classpath:org/bewley/backbone/messaging.properties")
public class Messaging {
    /** Adds little to a takeover, and asks no server. */
    private static final Duration SUPERVISION_INTERVAL = Duration.ofMillis(500);

    /** The default is the time within which the other replicas take over from one that has failed. */
    @ConfigurationProperties("bewley")
    record StallSettings(@DefaultValue("30s") Duration stallTimeout) {}

    @Bean
    DefaultKafkaProducerFactoryCustomizer largeMessages(KafkaSettings settings) {
        return factory -> factory.updateConfigs(Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                settings.maxMessageBytes(),
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                (long) settings.maxMessageBytes()));
    }

    @Bean
    TopicSetup topicSetup(KafkaAdmin admin, KafkaSettings settings, KafkaProperties spring) {
        return new TopicSetup(admin, settings, spring.getAdmin().isModifyTopicConfigs());
    }

    /** Tries once before any consumer starts, and goes on in the background if the broker is away. */
    @Bean
    PeriodicTask topicCreation(TopicSetup setup) {
        PeriodicTask task = new PeriodicTask("create-topics", Outage.RETRY_INTERVAL, setup::ensure);
        task.attempt();
        return task;
    }

    @Bean
    Gauges consumerLag(KafkaAdmin admin, Subscriptions subscriptions, KafkaSettings settings) {
        return new Gauges("bewley.consumer.lag", Gauges.Source.KAFKA, new ConsumerLag(admin, subscriptions, settings));
    }

    @Bean
    Publisher publisher(KafkaTemplate<String, byte[]> template, KafkaSettings settings, TopicSetup topics) {
        return new Publisher(template, settings, topics);
    }

    /** A producer forgets a topic after five idle minutes, and faults are rarer than that. */
    @Bean
    PeriodicTask publisherConnection(Publisher publisher) {
        return new PeriodicTask("connect-publisher", Duration.ofMinutes(1), publisher::connect);
    }

    @Bean
    Subscriptions subscriptions(
            ConsumerFactory<String, byte[]> consumers,
            Publisher publisher,
            KafkaSettings settings,
            ObjectProvider<JdbcClient> jdbc) {
        return new Subscriptions(consumers, publisher, settings, jdbc::getObject);
    }

    @Bean
    Stalls stalls(Subscriptions subscriptions, ObjectProvider<Outbox> outboxes, StallSettings settings) {
        return new Stalls(subscriptions, outboxes.stream().toList(), settings.stallTimeout());
    }

    /**
     * A process without a database has no heartbeat. The consumers are looked up, since Spring does not wait for a bean to
     * stop if a task that depends on it has stopped first.
     */
    @Bean
    PeriodicTask supervision(
            ObjectProvider<Subscriptions> consumers, Stalls stalls, ObjectProvider<Heartbeat> heartbeats) {
        Subscriptions subscriptions = consumers.getObject();
        Heartbeat heartbeat = heartbeats.getIfAvailable();
        return new PeriodicTask("supervise", SUPERVISION_INTERVAL, () -> {
            subscriptions.follow(heartbeat == null || heartbeat.isAnswered());
            stalls.update();
        });
    }
}
