package org.bewley.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.springframework.core.NestedExceptionUtils;

/** Sends records straight to Kafka. */
final class RawTopic implements Destination {
    /** How long a broker may take to show up; Kafka's default of a minute looks like a hang. */
    private static final Duration CONNECT = Duration.ofSeconds(15);
    /** Under the 100 MiB request at which a default broker hangs up instead of saying why. */
    private static final int MAX_BYTES = 99 << 20;

    private final String servers;
    private final KafkaProducer<byte[], byte[]> producer;

    /** The client properties, such as those for TLS and SASL, outrank the defaults. */
    RawTopic(String servers, Map<String, ?> clientProperties) throws IOException {
        this.servers = servers;
        Map<String, Object> settings = new HashMap<>();
        settings.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, CONNECT.toMillis());
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_BYTES);
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) MAX_BYTES);
        // Java copies all that is left of a message for each write, so a small socket buffer makes large ones crawl.
        settings.put(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        settings.putAll(clientProperties);
        try {
            producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw unreachable(e);
        }
    }

    @Override
    public String send(String fileName, byte[] payload) throws IOException, InterruptedException {
        ProducerRecord<byte[], byte[]> message = new ProducerRecord<>(Topics.RAW, payload);
        message.headers().add(Headers.FILE_NAME, fileName.getBytes(StandardCharsets.UTF_8));
        try {
            producer.send(message).get();
        } catch (ExecutionException | KafkaException e) {
            if (e.getCause() instanceof RecordTooLargeException) {
                throw new Refusal(payload.length + " bytes are more than Kafka takes; zip the record, or raise"
                        + " BEWLEY_KAFKA_MAX_RECORD_SIZE on the services");
            }
            throw unreachable(e);
        }
        return Payloads.id(payload);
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
