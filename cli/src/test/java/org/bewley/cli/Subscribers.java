package org.bewley.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import tools.jackson.core.JacksonException;

/** Two dashboards that stay on through every mishap: one reads the events topic, the other the gateway's stream. */
final class Subscribers implements AutoCloseable {
    private static final Duration RECONNECT = Duration.ofMillis(200);

    /** What each was last told, by event id. */
    final Map<String, FaultEvent> ofTopic = new ConcurrentHashMap<>();

    final Map<String, FaultEvent> ofStream = new ConcurrentHashMap<>();

    private final KafkaConsumer<String, String> consumer;
    private final HttpClient http = HttpClient.newHttpClient();
    private final Supplier<URI> gateway;
    private final String token;
    private final Thread streamReader = new Thread(this::followStream, "stream-subscriber");
    private String lastEventId = "0";
    private String pendingEventId = "0";
    private volatile boolean closed;

    Subscribers(String kafka, Supplier<URI> gateway, String token) {
        this.gateway = gateway;
        this.token = token;
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer());
        consumer.assign(consumer.partitionsFor(Topics.EVENTS).stream()
                .map(partition -> new TopicPartition(Topics.EVENTS, partition.partition()))
                .toList());
        new Thread(this::followTopic, "topic-subscriber").start();
        streamReader.setDaemon(true);
        streamReader.start();
    }

    private void followTopic() {
        try {
            while (true) {
                consumer.poll(BewleyProcess.PATIENCE).forEach(message -> note(message.value(), ofTopic));
            }
        } catch (WakeupException closing) {
            consumer.close();
        }
    }

    /** Resumes as a browser does, from the last whole event. */
    private void followStream() {
        try {
            while (!closed) {
                HttpRequest request = HttpRequest.newBuilder(gateway.get().resolve("/api/v1/events/stream"))
                        .version(HttpClient.Version.HTTP_1_1)
                        .header("Authorization", "Bearer " + token)
                        .header("Last-Event-ID", lastEventId)
                        .build();
                pendingEventId = lastEventId;
                try (Stream<String> lines =
                        http.send(request, HttpResponse.BodyHandlers.ofLines()).body()) {
                    lines.forEach(this::read);
                } catch (IOException | UncheckedIOException cutOff) {
                    // Reconnects below.
                }
                Thread.sleep(RECONNECT.toMillis());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void read(String line) {
        if (line.isEmpty()) {
            lastEventId = pendingEventId;
        } else if (line.startsWith("id:")) {
            pendingEventId = line.substring("id:".length()).strip();
        } else if (line.startsWith("data:")) {
            note(line.substring("data:".length()), ofStream);
        }
    }

    /** Poison on the topic, and a line that a kill cut short, are no events. */
    private static void note(String json, Map<String, FaultEvent> told) {
        try {
            FaultEvent event = Json.read(json, FaultEvent.class);
            // A replica that was frozen may send an old revision again, so a subscriber keeps the highest.
            told.merge(event.id(), event, (held, fresh) -> fresh.revision() < held.revision() ? held : fresh);
        } catch (JacksonException notAnEvent) {
            // Passed over.
        }
    }

    @Override
    public void close() {
        closed = true;
        streamReader.interrupt();
        consumer.wakeup();
    }
}
