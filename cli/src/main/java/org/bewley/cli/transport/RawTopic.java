package org.bewley.cli.transport;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.model.wire.Topics;
import org.springframework.core.NestedExceptionUtils;

/** Sends records straight to Kafka. */
public final class RawTopic implements Destination {
    /** How long a broker may take to show up; Kafka's default of a minute looks like a hang. */
    private static final Duration CONNECT = Duration.ofSeconds(15);
    /** Room for the largest message that is sent, with its headers. */
    private static final int MAX_BYTES = 2 * Pieces.MAX_WHOLE_BYTES;

    /** Lets that message cross a 1 Mbit/s link. */
    private static final Duration REQUEST = Duration.ofSeconds(60);

    /** A topic that has just been created takes a moment to reach every broker. */
    private static final int ASKS_FOR_TOPIC = 6;

    private static final Duration ASK_INTERVAL = Duration.ofMillis(500);

    private final String servers;
    private final String topic;
    private final Map<String, Object> settings = new HashMap<>();
    private final KafkaProducer<String, byte[]> producer;
    private boolean found;

    /** With the {@linkplain TopicPrefix#configured configured} prefix. */
    public RawTopic(String servers, Map<String, ?> clientProperties) throws IOException {
        this(servers, TopicPrefix.configured(), clientProperties);
    }

    /** The client properties, such as those for TLS and SASL, outrank the defaults. */
    public RawTopic(String servers, String prefix, Map<String, ?> clientProperties) throws IOException {
        this.topic = prefix + Topics.RAW;
        settings.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, CONNECT.toMillis());
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) REQUEST.toMillis());
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_BYTES);
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) MAX_BYTES);
        // Java copies all that is left of a message for each write, so a small socket buffer makes large ones crawl.
        settings.put(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        settings.putAll(clientProperties);
        this.servers = String.valueOf(settings.get(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG));
        try {
            producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw unreachable(e);
        }
    }

    @Override
    public String send(String fileName, byte[] payload, Hints hints) throws IOException, InterruptedException {
        requireTopic();
        if (!Pieces.send(payload, HintText.headers(fileName, hints), this::take)) {
            throw new Refusal("Kafka refuses even small pieces of the record; raise max.message.bytes of " + topic);
        }
        return Payloads.id(payload, hints);
    }

    /** A producer would have the broker create a missing topic, which has the wrong settings or no reader. */
    private void requireTopic() throws IOException, InterruptedException {
        if (found) {
            return;
        }
        try (Admin admin = Admin.create(settings)) {
            for (int ask = 1; !exists(admin); ask++) {
                if (ask == ASKS_FOR_TOPIC) {
                    throw new IOException("Kafka at " + servers + " has no topic " + topic
                            + "; start Bewley, which creates it, or check --kafka-prefix and BEWLEY_KAFKA_PREFIX");
                }
                Thread.sleep(ASK_INTERVAL.toMillis());
            }
            found = true;
        } catch (ExecutionException | KafkaException e) {
            throw unreachable(e);
        }
    }

    private boolean exists(Admin admin) throws ExecutionException, InterruptedException {
        try {
            admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs((int) CONNECT.toMillis()))
                    .allTopicNames()
                    .get();
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return false;
            }
            throw e;
        }
    }

    private boolean take(Pieces.Piece piece) throws IOException, InterruptedException {
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(topic, piece.key(), piece.value());
        piece.headers().forEach((name, text) -> message.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
        try {
            producer.send(message).get();
            return true;
        } catch (ExecutionException | KafkaException e) {
            if (e.getCause() instanceof RecordTooLargeException) {
                return false;
            }
            throw unreachable(e);
        }
    }

    private IOException unreachable(Exception e) {
        return new IOException(
                "Kafka at " + servers + " takes no records ("
                        + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                        + "); start Bewley, or check --kafka",
                e);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
