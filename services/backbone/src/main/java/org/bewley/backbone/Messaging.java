package org.bewley.backbone;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.kafka.autoconfigure.DefaultKafkaProducerFactoryCustomizer;
import org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.PropertySource;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaAdmin;
import org.springframework.kafka.core.KafkaTemplate;

/** Kafka for one process: the topics, a {@link Publisher} and its {@link Subscriptions}. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration(KafkaAutoConfiguration.class)
@EnableConfigurationProperties(KafkaSettings.class)
@PropertySource("classpath:org/bewley/backbone/messaging.properties")
public class Messaging {
    @Bean
    DefaultKafkaProducerFactoryCustomizer largeMessages(KafkaSettings settings) {
        return factory -> factory.updateConfigs(Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                settings.maxMessageBytes(),
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                (long) settings.maxMessageBytes()));
    }

    @Bean
    TopicSetup topicSetup(KafkaAdmin admin, KafkaSettings settings) {
        return new TopicSetup(admin, settings);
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
    Publisher publisher(KafkaTemplate<String, byte[]> template, KafkaSettings settings) {
        return new Publisher(template, settings);
    }

    /** A producer forgets a topic after five idle minutes, and faults are rarer than that. */
    @Bean
    PeriodicTask publisherConnection(Publisher publisher) {
        return new PeriodicTask("connect-publisher", Duration.ofMinutes(1), publisher::connect);
    }

    @Bean
    Subscriptions subscriptions(
            ConsumerFactory<String, byte[]> consumers, Publisher publisher, KafkaSettings settings) {
        return new Subscriptions(consumers, publisher, settings);
    }
}
