package org.bewley.backbone;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.support.SendResult;

/** Sends messages to Kafka, but only once the topics exist: a producer makes a broker create them with its own defaults. */
public final class Publisher {
    private final KafkaTemplate<String, byte[]> template;
    private final KafkaSettings settings;
    private final TopicSetup topics;
    private final Executor cutting = Threads.single("send-pieces");

    Publisher(KafkaTemplate<String, byte[]> template, KafkaSettings settings, TopicSetup topics) {
        this.template = template;
        this.settings = settings;
        this.topics = topics;
    }

    /** Starts the producer and finds the topics, which would otherwise delay the first result. */
    void connect() {
        topics.await();
        Topics.ALL.forEach(topic -> template.partitionsFor(settings.named(topic)));
    }

    /** Sends at once what would linger for company. */
    public void flush() {
        template.flush();
    }

    /**
     * Completes once every in-sync replica has the message. Every failure comes through the future. A message that is too
     * large goes in pieces where its readers expect that, and later messages may then overtake it.
     */
    public CompletableFuture<?> send(String topic, @Nullable String key, byte[] value, Map<String, String> headers) {
        boolean mayBeCut = key != null
                && !headers.containsKey(Headers.PIECE)
                && (PieceWriter.INNER_TOPICS.contains(topic) || topic.equals(Topics.REJECTED));
        if (!mayBeCut) {
            return sendWhole(topic, key, value, headers);
        }
        Runnable inPieces =
                () -> new PieceWriter(topic, (piece, more) -> sendWhole(topic, key, piece, more)).write(value, headers);
        if (value.length > topics.maxMessageBytes(topic)) {
            return CompletableFuture.runAsync(inPieces, cutting);
        }
        // Some brokers have a lower limit than their topics state.
        return sendWhole(topic, key, value, headers)
                .thenRun(() -> {})
                .exceptionallyCompose(failure -> Outage.isTooLarge(failure)
                        ? CompletableFuture.runAsync(inPieces, cutting)
                        : CompletableFuture.failedFuture(failure));
    }

    private CompletableFuture<RecordMetadata> sendWhole(
            String topic, @Nullable String key, byte[] value, Map<String, String> headers) {
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(settings.named(topic), key, value);
        headers.forEach((name, text) -> message.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
        try {
            topics.await();
            return template.send(message).thenApply(SendResult::getRecordMetadata);
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
