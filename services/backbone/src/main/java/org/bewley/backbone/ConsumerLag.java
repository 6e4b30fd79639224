package org.bewley.backbone;

import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.springframework.kafka.core.KafkaAdmin;

/**
 * How many messages each group of this process has yet to finish. The broker is asked, because a consumer's own figure
 * stands still while it hangs.
 */
record ConsumerLag(KafkaAdmin client, Subscriptions subscriptions, KafkaSettings settings)
        implements Supplier<Map<Tags, Double>> {
    /** Well under the time between two samples. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    @Override
    public Map<Tags, Double> get() {
        Admin admin = TopicAdmin.open(client, TIMEOUT);
        try {
            // A process with no consumer must still learn that Kafka is away.
            admin.describeCluster().nodes().get();
            Map<Tags, Double> lags = new HashMap<>();
            for (var reader : subscriptions.topicOfGroup().entrySet()) {
                long lag = lag(admin, settings.named(reader.getKey()), settings.named(reader.getValue()));
                lags.put(Tags.of("group", reader.getKey()), (double) lag);
            }
            return lags;
        } catch (ExecutionException e) {
            throw new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException(e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static long lag(Admin admin, String group, String topic) throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        ListOffsetsResult oldest = offsets(admin, partitions, OffsetSpec.earliest());
        ListOffsetsResult newest = offsets(admin, partitions, OffsetSpec.latest());
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long next = Math.max(oldest.partitionResult(partition).get().offset(), done == null ? 0 : done.offset());
            lag += Math.max(0, newest.partitionResult(partition).get().offset() - next);
        }
        return lag;
    }

    private static ListOffsetsResult offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(one -> one, one -> which)));
    }
}
