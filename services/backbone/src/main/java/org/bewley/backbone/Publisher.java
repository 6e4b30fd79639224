package org.bewley.backbone;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.core.KafkaTemplate;

/** Sends messages to Kafka. */
public final class Publisher {
    private final KafkaTemplate<String, byte[]> template;
    private final KafkaSettings settings;

    Publisher(KafkaTemplate<String, byte[]> template, KafkaSettings settings) {
        this.template = template;
        this.settings = settings;
    }

    /** Starts the producer and finds the topics, which would otherwise delay the first result. */
    void connect() {
        Topics.ALL.forEach(topic -> template.partitionsFor(settings.named(topic)));
    }

    /** Sends at once what would linger for company, and returns when it has all succeeded or failed. */
    public void flush() {
        template.flush();
    }

    /** Completes once every in-sync replica has the message. Every failure comes through the future. */
    public CompletableFuture<?> send(String topic, @Nullable String key, byte[] value, Map<String, String> headers) {
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(settings.named(topic), key, value);
        headers.forEach((name, text) -> message.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
        try {
            return template.send(message);
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
