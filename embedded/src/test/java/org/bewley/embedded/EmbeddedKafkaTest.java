package org.bewley.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedKafkaTest {
    @Test
    void keepsALargeMessageOverARestart(@TempDir Path folder) throws Exception {
        byte[] message = new byte[48 << 20];
        new Random(1).nextBytes(message);
        try (DataFolder data = DataFolder.open(folder)) {
            EmbeddedKafka kafka = new EmbeddedKafka(data, Loopback.freePort());
            Map<String, Object> client = Map.of(
                    "bootstrap.servers",
                    kafka.bootstrapServers(),
                    "max.request.size",
                    64 << 20,
                    "buffer.memory",
                    64 << 20,
                    "auto.offset.reset",
                    "earliest");
            kafka.start();
            try {
                try (Admin admin = Admin.create(client);
                        var producer =
                                new KafkaProducer<>(client, new ByteArraySerializer(), new ByteArraySerializer())) {
                    admin.createTopics(List.of(new NewTopic("large", 1, (short) 1)))
                            .all()
                            .get();
                    producer.send(new ProducerRecord<>("large", message)).get();
                }
                kafka.stop();
                kafka.start();
                try (var consumer =
                        new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                    consumer.assign(List.of(new TopicPartition("large", 0)));
                    assertThat(consumer.poll(Duration.ofMinutes(1)))
                            .singleElement()
                            .matches(read -> Arrays.equals(read.value(), message));
                }
            } finally {
                kafka.stop();
            }
        }
    }
}
