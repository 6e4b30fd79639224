package org.bewley.backbone;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.StorableText;
import org.jspecify.annotations.Nullable;

/**
 * A message as it was read from Kafka.
 *
 * @param source {@code topic-partition@offset}
 * @param time when the broker took it
 * @param value empty where the message had none
 * @param headers those named {@code bewley-*}
 */
public record Message(String source, Instant time, @Nullable String key, byte[] value, Map<String, String> headers) {
    static Message of(ConsumerRecord<String, byte[]> record) {
        Map<String, String> headers = new TreeMap<>();
        for (Header header : record.headers()) {
            if (header.key().startsWith(Headers.PREFIX) && header.value() != null) {
                headers.put(
                        StorableText.of(header.key()),
                        StorableText.of(new String(header.value(), StandardCharsets.UTF_8)));
            }
        }
        return new Message(
                sourceOf(record),
                Instant.ofEpochMilli(record.timestamp()),
                record.key(),
                record.value() == null ? new byte[0] : record.value(),
                headers);
    }

    static String sourceOf(ConsumerRecord<?, ?> record) {
        return record.topic() + "-" + record.partition() + "@" + record.offset();
    }
}
