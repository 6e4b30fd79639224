package org.bewley.backbone;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.bewley.engine.formats.payload.Pieces.Place;
import org.bewley.model.wire.Headers;
import org.springframework.kafka.core.ConsumerFactory;

/**
 * Joins the messages that a {@link PieceWriter} has cut. The last piece says where the first lies, and the others are then
 * fetched again. Nothing is held between polls, so a commit, a restart or a rebalance may fall between any two pieces.
 *
 * @param topic as the broker names it
 */
record PieceReader(ConsumerFactory<String, byte[]> consumers, String group, String topic) {
    /** Kafka's own limit for one request. */
    private static final Duration FETCH_TIMEOUT = Duration.ofSeconds(30);

    List<Message> wholeMessages(List<Message> batch) {
        return batch.stream().flatMap(message -> whole(message).stream()).toList();
    }

    private Optional<Message> whole(Message message) {
        Place place = Place.of(message.headers()).orElse(null);
        if (place == null) {
            return Optional.of(message);
        }
        if (place.number() < place.count()) {
            return Optional.empty();
        }
        Map<String, String> headers = new TreeMap<>(message.headers());
        String[] first = headers.getOrDefault(PieceWriter.FIRST_PIECE, "").split("@", 2);
        headers.keySet().removeAll(List.of(Headers.PIECE, Headers.DIGEST, PieceWriter.FIRST_PIECE));
        byte[] value = fetch(new TopicPartition(topic, Integer.parseInt(first[0])), Long.parseLong(first[1]), place);
        if (!place.isOf(value)) {
            throw new IllegalStateException("Kafka no longer has all " + place.count() + " pieces of the message");
        }
        return Optional.of(new Message(message.source(), message.time(), message.key(), value, headers));
    }

    /** Other messages may lie between the pieces, but the pieces are in order. */
    private byte[] fetch(TopicPartition partition, long firstOffset, Place last) {
        Properties settings = new Properties();
        settings.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        settings.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        // Closing waits for the fetch that is under way.
        settings.setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "0");
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        try (Consumer<String, byte[]> consumer = consumers.createConsumer(group, group, "-pieces", settings)) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, firstOffset);
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            int next = 1;
            while (next <= last.count() && consumer.position(partition) < end) {
                ConsumerRecords<String, byte[]> records = consumer.poll(FETCH_TIMEOUT);
                if (records.isEmpty()) {
                    throw new TimeoutException("the pieces of a message on " + partition + " did not come");
                }
                for (ConsumerRecord<String, byte[]> record : records) {
                    Message piece = Message.of(record);
                    if (last.digest().equals(piece.headers().get(Headers.DIGEST))
                            && (next + "/" + last.count())
                                    .equals(piece.headers().get(Headers.PIECE))) {
                        value.writeBytes(piece.value());
                        next++;
                    }
                }
            }
        }
        return value.toByteArray();
    }
}
